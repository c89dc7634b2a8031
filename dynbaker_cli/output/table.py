"""Records for people: a table that prints each row as it comes, and fits the terminal.

A rich Table would have to hold every row to size its columns, so the rows are laid out here.
"""

import sys
import textwrap
from collections.abc import Iterable, Sequence
from math import ceil

from rich.cells import cell_len, set_cell_size
from rich.style import Style

from dynbaker.model.options import Problem
from dynbaker.model.updates import Batch
from dynbaker.readers.streams.native import spell
from dynbaker.readers.text.quoting import quote
from dynbaker.support.exact import exact_text
from dynbaker_cli.steps import QUERY, Block, Step, proved_eps, short_bound_text
from dynbaker_cli.terminal.console import clear_status, styled_console
from dynbaker_cli.terminal.units import duration, percent, shortened

_STEP, _GAP, _TIME = 6, 5, 8  # column widths
_NARROWEST_NUMBER, _WIDEST_NUMBER = 6, 14
_NARROWEST_UPDATE, _WIDEST_UPDATE = 20, 40
_NARROWEST_EVENT = 30  # a date and its batch
_BOUND_TITLE = {"is": "upper", "ds": "lower"}
_BOLD, _DIM, _ALARM = Style(bold=True), Style(dim=True), Style(color="red", bold=True)


class TablePrinter:
    """Columns widen, under a new heading, when a value outgrows them.

    The bounds give way when the updates need their room: a value and its gap say as much.
    """

    def __init__(self, problems: Sequence[Problem], *, timed: bool = False) -> None:
        console = styled_console(sys.stdout)
        self._problems = problems
        self._columns = console.width - 1  # some terminals wrap after a full line
        self._styled = console.color_system is not None
        self._step_width = self._number_width = self._update_width = 0
        self._with_bounds = True
        self._timed = timed
        self._least_room = _NARROWEST_EVENT if timed else _NARROWEST_UPDATE

    def print(self, block: Block, places: Sequence[int]) -> None:
        clear_status()
        for place in places:
            self._print_step(block.step(place), block.spellings[place] if block.spellings else None)
            for problem, changes in zip(self._problems, block.changes, strict=True):
                entered, left = changes.get(place, ([], []))
                self._print_names(f"{problem.upper()} in: ", entered)
                self._print_names(f"{problem.upper()} out:", left)

    def _print_step(self, step: Step, spelling: str | None) -> None:
        values = [exact_text(value) for value, _ in step.answers]
        wholes = [str(ceil(bound)) for _, bound in step.answers]
        longest = max(map(len, values + wholes))
        if (
            self._number_width < min(longest, _WIDEST_NUMBER)
            or len(str(step.number)) > self._step_width
        ):
            self._lay_out(len(str(step.number)), longest)
        width = self._number_width
        cells = []
        for problem, text, answer in zip(self._problems, values, step.answers, strict=True):
            if len(text) > width:
                text = "~" + shortened(text, width - 1)
            cells.append(self._paint(text.rjust(width), _BOLD))
            if self._with_bounds:
                bound = short_bound_text(problem, *answer, width)
                cells.append(self._paint(bound.rjust(width), _DIM))
            cells.append(percent(proved_eps(problem, *answer)).rjust(_GAP))
        update = "(build)" if step.update is None else spelling or spell(step.update)
        if step.time is not None:
            update = f"{step.time.text} {update}"
        is_empty = isinstance(step.update, Batch) and not step.update.updates
        if not step.changed and step.update not in (None, QUERY) and not is_empty:
            update = f"(skipped) {update}"
        row = self._row(str(step.number), update, cells, duration(step.nanoseconds))
        print(row if step.certified else row + self._paint("!", _ALARM))

    def _lay_out(self, step_length: int, value_length: int) -> None:
        self._step_width = max(_STEP, step_length)
        width = min(max(value_length, self._number_width, _NARROWEST_NUMBER), _WIDEST_NUMBER)
        self._number_width = width
        count = len(self._problems)
        room = self._columns - self._step_width - _TIME - 2 - count * (width + _GAP + 2)
        self._with_bounds = room - count * (width + 1) >= self._least_room
        room -= self._with_bounds * count * (width + 1)
        self._update_width = min(max(room, len("update")), _WIDEST_UPDATE)
        titles = []
        for problem in self._problems:
            titles.append(problem.upper().rjust(width))
            titles += [_BOUND_TITLE[problem].rjust(width)] * self._with_bounds
            titles.append("gap".rjust(_GAP))
        update, time = ("time and update", "took") if self._timed else ("update", "time")
        print(self._paint(self._row("step", update, titles, time), Style(underline=True)))

    def _row(self, step: str, update: str, cells: list[str], time: str) -> str:
        if cell_len(update) > self._update_width:
            update = set_cell_size(update, self._update_width - 1) + "…"
        update = set_cell_size(update, self._update_width)
        return f"{step:>{self._step_width}}  {update} {' '.join(cells)}{time:>{_TIME}}"

    def _print_names(self, title: str, names: Iterable[object]) -> None:
        indent = " " * (self._step_width + 2)
        for line in textwrap.wrap(
            " ".join(quote(str(name)) for name in names),
            self._columns,
            initial_indent=f"{indent}{title} ",
            subsequent_indent=indent + " " * (len(title) + 1),
            break_long_words=False,
            break_on_hyphens=False,
        ):
            print(self._paint(line, _DIM))

    def _paint(self, text: str, style: Style) -> str:
        return style.render(text) if self._styled else text
