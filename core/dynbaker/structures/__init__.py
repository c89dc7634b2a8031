"""Layering, elimination forests, their tables and the stash. None of them knows a scheme."""
