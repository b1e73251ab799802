"""Whole catalogues: the command reads and writes every file, and workers check the rows."""
