"""A table in which each row pairs a site with a client, perhaps at some distance."""

from array import array
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace
from fractions import Fraction

import numpy as np

from dynbaker.encodings.sites import CLIENT, SITE, prefixed, two_sided
from dynbaker.model.errors import InputError
from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.siting.columns import SideColumns
from dynbaker.readers.streams.options import ReadOptions
from dynbaker.readers.streams.reading import Stream
from dynbaker.readers.streams.recipe import METRES, Amount
from dynbaker.readers.tables.axes import heading_words
from dynbaker.readers.tables.decimal_marks import Numbers
from dynbaker.readers.tables.opening import Request
from dynbaker.readers.tables.sheet import Missing, Sheet
from dynbaker.readers.text.draft import check_size
from dynbaker.readers.text.messages import counted, shown
from dynbaker.readers.text.numbering import Numbering
from dynbaker.readers.text.numbers import INFINITE, NO_VALUE, is_whole
from dynbaker.readers.text.odd_names import note_odd_names
from dynbaker.support.exact import Exact, exact_text

_NO_ROUTE = NO_VALUE | INFINITE  # the distance of a pair that no road joins
_HEADINGS = frozenset(("site", "client", "facility", "customer", "source", "from", "id", "name"))


def read_pairs(path: str, pairs: str, options: ReadOptions, marks: SideColumns) -> Stream:
    """`pairs` names the columns."""
    recipe = options.recipe
    names = [name.strip() for name in pairs.split(",")]
    if len(names) not in (2, 3) or len(set(names) - {"", "0"}) < len(names):
        raise InputError(f"--pairs takes the columns SITE,CLIENT[,DISTANCE], not {shown(pairs)}")
    if (len(names) == 3) != (recipe.within is not None):
        raise InputError("--within R and a third column in --pairs, the distance, need each other")
    for option in [*recipe.of_places, *["--columns"] * (options.columns is not None)]:
        raise InputError(f"{option} has no use with --pairs, which names the columns")
    # Without distances or headings, nothing tells a header from two names: any row is data.
    unheaded = len(names) == 2 and all(map(is_whole, names))
    named = [("--pairs", name) for name in names]
    request = Request(named, names[2:], lambda cells: False, "the distances are no numbers")
    if unheaded:
        request = request._replace(numeric=names, is_sign=lambda cell: True)
    with ExitStack() as file:
        sheet = options.sheet(file, path, request)
        if unheaded and not sheet.header:
            _refuse_header(sheet)
        graph = _graph(sheet, names, recipe.radius, options.own_weights, marks)
    graph = replace(options, constraints=marks.sites).weigh(graph)
    marks.check_sides(path, path, options.notify)
    return Stream(graph)


def _refuse_header(sheet: Sheet) -> None:
    headed = [not _HEADINGS.isdisjoint(heading_words(" ".join(x.cells))) for x in sheet.first[:2]]
    if headed in ([True], [True, False]):
        raise sheet.error("this row looks like a header, so give --pairs its headings")


def _graph(
    sheet: Sheet, names: list[str], radius: Amount | None, cost: str | None, marks: SideColumns
) -> Snapshot:
    picked = [sheet.column("--pairs", name) for name in names]
    sheet.roles.update(zip(("site", "client", "distance"), ([i] for i in picked), strict=False))
    priced = sheet.pick("cost", "--weight-attr", cost)
    numeric = [*picked[2:], *sheet.roles.get("cost", ())]
    numbers = Numbers(sheet.delimiter, (cell for i in numeric for cell in sheet[i].cells))
    in_range = _range_test(sheet, picked[2], radius, numbers) if radius else lambda cells: True
    sources = [sheet.constraint_columns(side) for side in (marks.sites, marks.clients)]
    sites, clients = Numbering().of, Numbering().of
    ends, costs = array("q"), dict[int, Exact]()

    def take(cells: list[str]) -> bool:
        """Tell whether the row has a route."""
        site, client = cells[picked[0]], cells[picked[1]]
        if not (site and client):
            raise Missing(f"the {'client' if site else 'site'} is missing")
        serves, pair = in_range(cells), (sites[site], clients[client])
        for source, name in zip(sources, (site, client), strict=True):
            if source:
                source.take(name, source.read(cells))
        if priced is not None:
            weight = numbers.weight(cells[priced])
            if costs.setdefault(pair[0], weight) != weight:
                raise InputError(f"the site {shown(site)} has another cost further up")
        if serves:
            ends.extend(pair)
        return serves is not None

    unrouted = 0
    for line, routed in sheet.read(take):
        unrouted += not routed
        if line % 65536 == 0:
            check_size(sheet.text, len(sites) + len(clients), len(ends) // 2, line)
    if unrouted:
        sheet.text.notice(f"read {counted(unrouted, 'pair')} without a distance as out of range")
    for side in (sites, clients):
        note_odd_names(sheet.text, list(side), in_cells=not sheet.delimiter.isspace())
    flat = np.array(ends, np.int64)
    sides = prefixed(SITE, sites), prefixed(CLIENT, clients)
    return two_sided(*sides, (flat[::2], flat[1::2]), list(costs.values()) or None)


def _range_test(
    sheet: Sheet, at: int, radius: Amount, numbers: Numbers
) -> Callable[[list[str]], bool | None]:
    """Return an exact test of a row's distance, which gives None for a row without one."""
    limit = radius.value
    if radius.has_unit:
        units = [METRES[word] for word in heading_words(sheet[at].heading or "") if word in METRES]
        if not units:
            raise sheet.error(
                "the distances have no unit, so give the range as a bare number in theirs: "
                f"--within {exact_text(limit)} if they are metres"
            )
        limit = Fraction(limit, units[0])
    rounded = float(limit)

    def test(cells: list[str]) -> bool | None:
        if cells[at].lower() in _NO_ROUTE:
            return None
        distance = numbers.real(cells[at], "distance")
        if distance < 0:
            raise InputError(f"the distance {shown(cells[at])} is negative")
        if distance == rounded:  # rounding keeps the order, so only a tie needs more digits
            return numbers.exact(cells[at], "distance") <= limit
        return distance < rounded

    return test
