"""What every room speaks of: the graph, updates, options, snapshots, errors, and schemes."""
