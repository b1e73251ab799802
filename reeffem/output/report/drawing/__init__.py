"""The report's figures, as SVG written directly: no renderer, and text stays text."""
