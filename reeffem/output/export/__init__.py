"""Results as files for other programs: ParaView and OpenSeesPy."""
