"""Geometry as a graph: places go in, and a snapshot or updates come out. No file is read."""
