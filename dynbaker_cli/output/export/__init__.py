"""`--export`: the input's rows with the answer beside them, as CSV, GeoJSON or GeoPackage."""
