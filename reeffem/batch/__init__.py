"""Whole catalogues: `catalogue` reads the rows, `workers` check them and `results` writes them.

`task` is what passes between the three, and `run` drives them.
"""
