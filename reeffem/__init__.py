"""Structural checks of artificial fish reefs."""
