"""The reef as described by its user, and what follows from the description alone."""
