"""A result as text, data, pages and pictures."""
