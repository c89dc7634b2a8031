"""From a file's bytes to its lines, words and numbers."""
