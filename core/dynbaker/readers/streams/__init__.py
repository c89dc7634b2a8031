"""Sources of updates."""
