"""Arrays, ragged lists, exact numbers, threads and sizes."""
