"""GIS files and workbooks, through the extra `geo`. docs/gis.md states the rules."""
