"""Plain shapes: outlines, hulls and what lies close together. No engineering."""
