"""Labels on a web map: the graph of each zoom level, and the updates from one to the next."""
