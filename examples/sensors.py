"""Keep every sensor within radio range of a gateway, cheaply, while the network changes.

Usage: python examples/sensors.py [PICTURE.png]
"""

import random
import sys
from statistics import mean
from typing import NamedTuple

import networkx as nx
import numpy as np
from matplotlib.figure import Figure
from scipy.spatial import KDTree

from dynbaker import DominatingSet

SENSORS = 600
FIELD = 1000.0  # metres along each side
RANGE = 55.0  # metres
EVENTS = 1000
SWITCH_COSTS = 0, 2, 8


def radio_network(places: np.ndarray, costs: list[int]) -> nx.Graph:
    """Join the sensors that can hear each other."""
    network = nx.Graph()
    network.add_nodes_from((sensor, {"cost": cost}) for sensor, cost in enumerate(costs))
    network.add_edges_from(KDTree(places).query_pairs(RANGE, output_type="ndarray").tolist())
    return network


def within_range(places: np.ndarray, sensor: int) -> set[int]:
    distances = np.linalg.norm(places - places[sensor], axis=1)
    return set(np.flatnonzero(distances <= RANGE).tolist()) - {sensor}


def move(gateways: DominatingSet, places: np.ndarray, sensor: int, shift: list[float]) -> None:
    """Move a sensor, and report the links that it loses and gains."""
    before = within_range(places, sensor)
    places[sensor] = np.clip(places[sensor] + shift, 0, FIELD)
    after = within_range(places, sensor)
    with gateways.batch():
        for other in sorted(after - before):
            gateways.add_edge(sensor, other)
        for other in sorted(before - after):
            gateways.remove_edge(sensor, other)


class Outcome(NamedTuple):
    places: np.ndarray
    costs: list[int]
    gateways: DominatingSet
    mean_cost: float
    mean_bound: float
    switches: int  # gateways that went on or off after the start


def simulate(switch_cost: float) -> Outcome:
    rng = random.Random(1)
    places = np.array([[rng.uniform(0, FIELD), rng.uniform(0, FIELD)] for _ in range(SENSORS)])
    costs = [rng.randint(10, 50) for _ in range(SENSORS)]

    network = radio_network(places, costs)
    gateways = DominatingSet(network, weight="cost", switch_cost=switch_cost)
    serving, _ = gateways.changes()
    values, bounds, switches = [], [], 0
    for event in range(EVENTS):
        sensor = rng.randrange(SENSORS)
        if event % 2:
            move(gateways, places, sensor, [rng.gauss(0, 15), rng.gauss(0, 15)])
        else:  # a battery runs down, so that serving costs more
            costs[sensor] += 5
            gateways.set_weight(sensor, costs[sensor])
        switched_on, switched_off = gateways.changes()
        serving = (serving | switched_on) - switched_off
        switches += len(switched_on) + len(switched_off)
        values.append(sum(costs[gateway] for gateway in serving))
        bounds.append(float(gateways.bound))
    return Outcome(places, costs, gateways, mean(values), mean(bounds), switches)


def compare() -> list[Outcome]:
    outcomes = [simulate(cost) for cost in SWITCH_COSTS]
    print("switch cost  mean cost  none below  switches")
    for cost, (*_, value, bound, switches) in zip(SWITCH_COSTS, outcomes, strict=True):
        print(f"{cost:11} {value:10.0f} {bound:11.0f} {switches:9}")
    return outcomes


def draw(places: np.ndarray, costs: list[int], gateways: DominatingSet, path: str) -> None:
    figure = Figure(figsize=(6, 6), layout="constrained")
    axes = figure.subplots()
    where = dict(enumerate(places))
    nx.draw_networkx_edges(radio_network(places, costs), where, ax=axes, edge_color="lightgrey")
    axes.scatter(*places.T, s=8, color="grey", label="sensor")
    axes.scatter(*places[sorted(gateways.solution())].T, s=36, color="crimson", label="gateway")
    axes.set(aspect=1, title=f"Cost {gateways.value}; no choice costs less than {gateways.bound}")
    figure.legend(loc="outside lower center", ncols=2)
    figure.savefig(path)


if __name__ == "__main__":
    outcomes = compare()
    if len(sys.argv) > 1:
        draw(*outcomes[0][:3], sys.argv[1])
