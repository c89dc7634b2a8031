"""Read sites and clients: from two tables of places, or from one table of pairs."""
