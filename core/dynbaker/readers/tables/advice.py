"""What to advise when a table's columns do not show an edge's ends."""

from itertools import combinations, pairwise

from dynbaker.errors import InputError
from dynbaker.readers.tables.axes import has_coordinates
from dynbaker.readers.tables.events import replay_options, sign_column, time_column
from dynbaker.readers.tables.headings import PICK_ENDS, Ends
from dynbaker.readers.tables.rows import Row
from dynbaker.readers.tables.sample import ALIKE, REMOVING, Sample
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import listing

USE_PLACES = (
    "add --within R to join the places that are near each other, or --labels for their labels"
)


def advise_ends(sample: Sample, ends: Ends | None) -> str:
    """Return the advice to pick these ends, and to replay the rows if they are events."""
    if ends is None:
        return PICK_ENDS
    option, sign = sample.columns_option(ends), sign_column(sample, ends)
    if replay := replay_options(sample, ends):
        both = replay if ends == (0, 1) else f"{replay} {option}"
        if sign and not REMOVING.isdisjoint(sign.values) and time_column(sample, ends):
            return f"add {both} to replay the rows"
        return (
            f"add {both} to replay the rows, or only {option} to take each for an edge that stays"
        )
    return f"add {option} if those are the ends"


def ambiguous(text: Text, sample: Sample, row: Row) -> InputError:
    """Return the error for a row with too many columns, and any pair that stands out as ends."""
    reason = f"{len(row.cells)} columns are ambiguous: "
    if sample.header is row:
        reason = f"the columns {listing(row.cells)} are ambiguous: "
    ends = None
    if sample.header or {len(x.cells) for x in sample.rows} == {len(row.cells)}:
        able = [x for x in sample.columns if not (x.is_time or x.is_measure or x.holds_signs)]
        alike = [(a, b) for a, b in combinations(able, 2) if a.likeness(b) >= ALIKE]
        if len(alike) == 1 and alike[0][0].seldom_equals(alike[0][1]):
            ends = alike[0][0].index, alike[0][1].index
        elif not sample.header and sample.columns[2].holds_signs and len(sample.columns) == 4:
            ends = (
                (0, 1) if time_column(sample, (0, 1)) else None
            )  # KONECT's rows, without its comment
    elif len({x.cells[0] for x in sample.rows}) == len(sample.rows):
        reason += "if each row is a vertex and its neighbours, add --graph-format adjlist; or else "
    reason += advise_ends(sample, ends)
    if ends is None and any(column.is_time for column in sample.columns):
        reason += "; --time COLUMN replays rows that are events"
    if ends is None and _has_coordinates(sample):
        reason += ". If two are the coordinates of a place, add --within R --columns X,Y"
    return text.error(reason, row.line)


def _has_coordinates(sample: Sample) -> bool:
    if sample.header:
        return has_coordinates(sample.header.cells)
    return any(a.is_measure and b.is_measure for a, b in pairwise(sample.columns))
