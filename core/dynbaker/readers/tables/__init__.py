"""Rows of CSV and TSV: delimiters, headings and decimal marks."""
