"""The console, the progress bar, and units spelled for people."""
