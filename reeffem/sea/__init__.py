"""Waves and current on the reef: from the site to loads on the frame."""
