"""Keep every junction within a short drive of a station, cheaply, while roads close and reopen.

Usage: python examples/stations.py [PICTURE.png]
"""

import math
import random
import sys
from itertools import combinations

import networkx as nx
from matplotlib.figure import Figure
from scipy.spatial import Delaunay

from dynbaker import DominatingSet

JUNCTIONS = 900
SIDE = 12_000  # metres
REACH = 1500  # metres along the roads
DAYS = 200
CLOSED_FOR = 40  # days


def road_network(rng: random.Random) -> nx.Graph:
    """Triangulate random junctions, and drop each triangle's longest side."""
    places = [(rng.uniform(0, SIDE), rng.uniform(0, SIDE)) for _ in range(JUNCTIONS)]
    roads = nx.Graph()
    roads.add_nodes_from(
        (v, {"at": at, "cost": rng.randint(20, 40)}) for v, at in enumerate(places)
    )
    longest = []
    for corners in Delaunay(places).simplices.tolist():
        sides = [
            (u, v, round(math.dist(places[u], places[v]))) for u, v in combinations(corners, 2)
        ]
        roads.add_weighted_edges_from(sides, weight="length")
        longest.append(max(sides, key=lambda side: side[2]))
    roads.remove_edges_from(longest)
    return roads


def simulate() -> tuple[nx.Graph, list[tuple[int, int, int]], DominatingSet]:
    """Each day one road closes. Return the open roads, the closed ones and the stations."""
    rng = random.Random(1)
    roads = road_network(rng)
    stations = DominatingSet(roads, eps=0.1, weight="cost", reach=REACH, switch_cost=10)
    closed: list[tuple[int, int, int]] = []
    print("  day  stations   cost  none below  moved")
    for day in range(DAYS + 1):
        if day:
            u, v, length = rng.choice(list(roads.edges(data="length")))
            roads.remove_edge(u, v)
            closed.append((u, v, length))
            with stations.batch():
                stations.remove_edge(u, v)
                if len(closed) > CLOSED_FOR:
                    u, v, length = closed.pop(0)
                    roads.add_edge(u, v, length=length)
                    stations.add_edge(u, v, length=length)
        if day % 50 == 0:
            opened, shut = stations.changes()
            count, moved = len(stations.solution()), f"{len(opened)} opened, {len(shut)} shut"
            print(f"{day:5} {count:9} {stations.value:6} {stations.bound:11}  {moved}")
    return roads, closed, stations


def draw(
    roads: nx.Graph, closed: list[tuple[int, int, int]], stations: DominatingSet, path: str
) -> None:
    figure = Figure(figsize=(6, 6), layout="constrained")
    axes = figure.subplots()
    where = dict(roads.nodes(data="at"))
    nx.draw_networkx_edges(roads, where, ax=axes, edge_color="darkgrey", label="road")
    shut = [road[:2] for road in closed]
    nx.draw_networkx_edges(roads, where, shut, 2.5, "royalblue", ax=axes, label="closed road")
    spots = zip(*(where[v] for v in sorted(stations.solution())), strict=True)
    axes.scatter(*spots, s=36, color="crimson", label="station", zorder=3)
    axes.set(aspect=1, title=f"Cost {stations.value}; no choice costs less than {stations.bound}")
    figure.legend(loc="outside lower center", ncols=3)
    figure.savefig(path)


if __name__ == "__main__":
    outcome = simulate()
    if len(sys.argv) > 1:
        draw(*outcome, sys.argv[1])
