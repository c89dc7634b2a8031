"""What a run shows: records, the table, the summary and pictures."""
