"""The headings under which `--help` lists options. An option without one is a common option."""

from collections.abc import Callable
from enum import Enum
from typing import Any, TypeVar

import click

_Command = TypeVar("_Command", bound=Callable[..., Any])


class Section(Enum):
    """The headings, in the order in which they are printed."""

    OUTPUTS = "More output"
    ENGINE = "Effort and resources"
    CONSTRAINTS = "Constraints"
    TABLES = "Graph files and tables"
    STEPS = "Traces and timed tables"
    PLACES = "Places and labels"
    SITES = "Sites and roads"
    GIS = "GIS files"
    PAPER = "The paper scheme"

    def option(self, *names: str, **settings: Any) -> Callable[[_Command], _Command]:
        """Declare an option of this section, with the arguments of `click.option`."""
        return click.option(*names, cls=_SectionedOption, section=self, **settings)


class _SectionedOption(click.Option):
    def __init__(self, *arguments: Any, section: Section, **settings: Any) -> None:
        super().__init__(*arguments, **settings)
        self.section = section


class SectionedCommand(click.Command):
    """A command whose help lists the common options first, and the rest by purpose."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        rows: dict[str, list[tuple[str, str]]] = {"Options": []}
        rows |= {section.value: [] for section in Section}
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option) and (row := parameter.get_help_record(ctx)):
                section = getattr(parameter, "section", None)
                rows[section.value if section else "Options"].append(row)
        # Descriptions start in one column throughout. A longer name gets a line to itself.
        width = 20
        for heading, listed in rows.items():
            if listed:
                with formatter.section(heading):
                    formatter.write_dl([(name.ljust(width), text) for name, text in listed], width)


def together(*decorators: Callable[[Any], Any]) -> Callable[[_Command], _Command]:
    """Combine options into one decorator. The help lists them in this order."""

    def decorate(command: _Command) -> _Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate
