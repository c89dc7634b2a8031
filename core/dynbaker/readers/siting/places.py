"""Two tables of places: the clients, and the sites that serve those in range."""

from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from typing import Any

from dynbaker.encodings.ranges import range_graph
from dynbaker.encodings.rules import Within
from dynbaker.encodings.sites import CLIENT, SITE, prefixed
from dynbaker.model.errors import InputError
from dynbaker.readers.siting.columns import SideColumns
from dynbaker.readers.streams.options import ReadOptions
from dynbaker.readers.streams.places.coordinates import WANTED
from dynbaker.readers.streams.places.table import PlaceRows, read_places
from dynbaker.readers.streams.reading import Places, Stream, place_rows
from dynbaker.readers.tables.axes import has_coordinates
from dynbaker.readers.tables.headings import column, find_column
from dynbaker.readers.tables.opening import Request
from dynbaker.readers.tables.sheet import Sheet
from dynbaker.readers.text.messages import shown
from dynbaker.readers.text.numbers import is_whole


def read_siting(clients: str, sites: str, options: ReadOptions, marks: SideColumns) -> Stream:
    """An option that names a column holds in each table that has it."""
    options = replace(options, may_move=False)
    recipe, chosen, request = options.recipe, options.chosen, _request(options)
    of_sites = replace(options, recipe=replace(recipe, layer=recipe.sites_layer))
    of_sites = replace(of_sites, constraints=marks.sites)
    of_clients = replace(options, recipe=replace(recipe, export=None), constraints=marks.clients)
    with ExitStack() as files:
        client_sheet = of_clients.sheet(files, clients, request)
        try:
            site_sheet = of_sites.sheet(files, sites, request)
        except InputError as error:
            reason = error.reason.replace("--layer ", "--sites-layer ")
            raise InputError(reason, error.file, error.line) from None
        named = recipe.of_places | ({"--columns": chosen.names[0]} if chosen else {})
        for option, name in named.items():
            if site_sheet.find(name) is None and client_sheet.find(name) is None:
                raise InputError(f"{option} names {shown(name)}, but neither table has that column")
        usual = column(site_sheet.headings, ("weight", "weights", "cost", "costs"))
        cost = options.weight_attr or (None if usual is None else str(usual + 1))
        site_rows = _rows(site_sheet, replace(of_sites, weight_attr=cost))
        client_rows = _rows(client_sheet, replace(of_clients, weighs=False, weights=None))
        rule = _common_rule(site_rows, client_rows)
        by_client, by_site = read_places(client_rows), read_places(site_rows)
    graph = of_sites.weigh(range_graph(by_site, by_client, rule, recipe.guard()))
    marks.check_sides(sites, clients, options.notify)
    places = dict(zip(prefixed(SITE, by_site), by_site.values(), strict=True))
    places.update(zip(prefixed(CLIENT, by_client), by_client.values(), strict=True))
    return Stream(graph, None, Places(rule, site_rows.globe, places, two_sided=True), site_rows)


def _request(options: ReadOptions) -> Request:
    """Find the header by the named coordinates, or else by the usual ones."""
    recipe, columns = options.recipe, options.chosen
    names = columns.names if columns else [name for name in (recipe.lon, recipe.lat) if name]
    numbers = [name for name in names if is_whole(name)]

    def is_header(cells: Sequence[str]) -> bool:
        found = (find_column(cells, name) is not None for name in names if name not in numbers)
        return has_coordinates(cells) or any(found)

    named = [("--columns" if columns else "--lon or --lat", number) for number in numbers]
    return Request(named, numbers, is_header, WANTED)


def _rows(sheet: Sheet, options: ReadOptions) -> PlaceRows:
    """Read a table by those options whose columns it has."""
    recipe = options.recipe
    lacking = [option for option, name in recipe.of_places.items() if sheet.find(name) is None]
    changes: dict[str, Any] = {option.removeprefix("--"): None for option in lacking}
    if options.chosen and sheet.find(options.chosen.names[0]) is None:
        options = replace(options, columns=None)
    return place_rows(sheet, replace(options, recipe=replace(recipe, **changes)))


def _common_rule(sites: PlaceRows, clients: PlaceRows) -> Within:
    rule = sites.rule
    layers = [getattr(rows.sheet.text, "features", None) for rows in (sites, clients)]
    systems = {layer.crs for layer in layers if layer and layer.crs and not sites.globe}
    if rule != clients.rule or len(systems) > 1 or not isinstance(rule, Within):
        raise sites.sheet.text.error(
            "the sites' coordinates differ in unit or in system from the clients'; "
            "give both tables the same"
        )
    return rule
