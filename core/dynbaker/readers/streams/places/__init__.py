"""Tables of places: their coordinates, their names and their times."""
