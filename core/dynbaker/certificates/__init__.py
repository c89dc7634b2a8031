"""Certificates: a graph, its sets and the proof of their bounds in one file."""
