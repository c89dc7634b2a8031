"""The options to advise when the rows are events, or their columns do not show an edge's ends."""

import re
from itertools import combinations, pairwise

from dynbaker.model.errors import InputError
from dynbaker.readers.tables.axes import has_coordinates
from dynbaker.readers.tables.headings import PICK_ENDS, Ends, bare
from dynbaker.readers.tables.rows import Row
from dynbaker.readers.tables.sample import ALIKE, REMOVING, Column
from dynbaker.readers.tables.sheet import Sheet
from dynbaker.readers.text.messages import listing
from dynbaker.readers.text.numbers import is_whole

USE_PLACES = "add --within R or --labels 1 if the rows are places"

_DISTANCE = re.compile("dist(?!rict)|travel|duration")


def time_column(sheet: Sheet, ends: Ends) -> Column | None:
    """Return the column that is headed like a time or holds times.

    Without a header, one that rises will do: KONECT's fourth, or the first of a list of contacts.
    """
    others = [column for column in sheet.columns if column.index not in ends]
    if (timed := [column for column in others if column.is_time and column.values]) or sheet.header:
        return next(iter(timed), None)
    if len(others) == 2 and others[0].holds_signs and others[1].rises:
        return others[1]
    first = sheet[0]
    rising = 0 not in ends and first.never_falls and not (first.counts_rows or first.holds_signs)
    return first if rising else None


def sign_column(sheet: Sheet, ends: Ends) -> Column | None:
    """Return a column that may add and remove edges. So far it may have held only 1."""
    able = [x for x in sheet.columns if x.index not in ends and x.holds_signs]
    return max(able, key=lambda column: not column.holds_ones, default=None)


def replay_options(sheet: Sheet, ends: Ends, sign: Column | None = None) -> str:
    """Return the options that replay the rows, or nothing if they are no events."""
    if not sign and (sign := sign_column(sheet, ends)) and sign.holds_ones:
        sign = None
    options = {"--time": time_column(sheet, ends), "--sign": sign}
    return " ".join(f"{flag} {column.option}" for flag, column in options.items() if column)


def advise_ends(sheet: Sheet, ends: Ends) -> str:
    """Return the advice to pick these ends, and to replay the rows if they may be events."""
    option, sign = sheet.option(ends), sign_column(sheet, ends)
    if sheet.roles.keys() - {"ends"} or not (replay := replay_options(sheet, ends)):
        return f"add {option} if those are the ends"
    advice = f"add {replay if ends == (0, 1) else f'{replay} {option}'} to replay the rows"
    if sign and not REMOVING.isdisjoint(sign.values) and time_column(sheet, ends):
        return advice
    return f"{advice}, or only {option} to take each for an edge that stays"


def advise_pairs(cells: list[str]) -> str:
    """Return a further sentence of advice if the headings may be those of a table of distances."""
    if any(_DISTANCE.match(bare(cell)) for cell in cells):
        return ". If each row is a site and a client, add --pairs SITE,CLIENT,DISTANCE --within R"
    return ""


def ambiguous(sheet: Sheet, row: Row) -> InputError:
    """Return the error for a row with too many columns, and any pair that stands out as ends."""
    which = f"the columns {listing(row.cells)}" if sheet.header else f"{len(row.cells)} columns"
    reason, columns = f"{which} are ambiguous: ", sheet.columns
    if sheet.header or {len(x.cells) for x in sheet.first} - {1} == {len(row.cells)}:
        able = [column for column in columns if column.may_name]
        alike = [(a, b) for a, b in combinations(able, 2) if a.likeness(b) >= ALIKE]
        if len(alike) == 1 and alike[0][0].seldom_equals(alike[0][1]):
            ends = alike[0][0].index, alike[0][1].index
            return sheet.text.error(reason + advise_ends(sheet, ends), row.line)
        like_konect = not sheet.header and len(columns) == 4 and columns[2].holds_signs
        if like_konect and time_column(sheet, (0, 1)):
            return sheet.text.error(reason + advise_ends(sheet, (0, 1)), row.line)
    elif len({x.cells[0] for x in sheet.first}) == len(sheet.first):
        reason += "if each row is a vertex and its neighbours, add --graph-format adjlist; or else "
    reason += PICK_ENDS + advise_pairs(sheet.headings)
    opening = sheet.first[0].cells if sheet.first else []
    if not sheet.header and len(opening) == 2 and all(map(is_whole, opening + row.cells)):
        reason += ". If it is a set cover from OR-Library, add --graph-format orlib or orlib-rail"
    if "time" not in sheet.roles and any(column.is_time for column in columns):
        reason += "; --time COLUMN replays rows that are events"
    measures = not sheet.header and any(a.is_measure and b.is_measure for a, b in pairwise(columns))
    if measures or has_coordinates(sheet.headings):
        reason += ". If two are the coordinates of a place, add --within R --columns X,Y"
    return sheet.text.error(reason, row.line)
