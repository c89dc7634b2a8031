"""From places on a map to the graph of those that are in range, or whose labels overlap."""
