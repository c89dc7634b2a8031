"""The engine: named vertices, checked updates, batches, and recovery from interrupts."""

from dynbaker.engine.engine import Engine

__all__ = ["Engine"]
