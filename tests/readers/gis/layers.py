"""Layers as geopandas writes them, and the graphs that the command line makes of files."""

from itertools import combinations

import geopandas
import numpy as np
import shapely

from dynbaker_cli.inputs import open_inputs
from dynbaker_cli.job import Job

FORMATS = ("geojson", "gpkg", "shp")


def counties(count=40, seed=0):
    """Voronoi cells in Virginia. Their seeds are neighbours in the Delaunay triangulation."""
    seeds = np.random.default_rng(seed).random((count, 2)) * 0.3 + [-78, 38]
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(seeds), ordered=True))
    columns = {"id": [f"{i:03}" for i in range(count)], "weight": np.arange(1, count + 1) / 10}
    return geopandas.GeoDataFrame(columns, geometry=cells, crs=4326)


def towns(count=60, seed=0):
    spots = np.random.default_rng(seed).random((count, 2)) * 0.3 + [-78, 38]
    columns = {"id": [f"{i:03}" for i in range(count)], "weight": np.arange(1, count + 1)}
    return geopandas.GeoDataFrame(columns, geometry=shapely.points(spots), crs=4326)


def frame(shapes, crs=4326, **columns):
    return geopandas.GeoDataFrame(columns, geometry=list(shapes), crs=crs)


def written(layer, path, /, **how):
    layer.to_file(path, **how)
    return path


def pairs(layer, joined):
    rows = zip(layer["id"], layer.geometry, strict=True)
    return {frozenset([a, b]) for (a, p), (b, q) in combinations(rows, 2) if joined(p, q)}


def read(path, notices=None, **options):
    """Return the weights by name, and the edges."""
    notify = ([] if notices is None else notices).append
    graph = open_inputs(Job.of(graph=str(path), **options), notify).snapshot
    edges = {frozenset([graph.names[a], graph.names[b]]) for a, b in graph.edges.tolist()}
    return dict(zip(graph.names, graph.weights, strict=True)), edges
