"""The design reference as small pure functions, with its tables in `data/`."""
