"""What is to be replayed, and how: the settings that `run`, `record` and `check` share."""

from dataclasses import asdict, dataclass, field, fields
from fractions import Fraction
from typing import Any, Self

from dynbaker.errors import InputError
from dynbaker.options import Options, Problem, SchemeName
from dynbaker.readers.streams.recipe import Recipe

PROBLEMS: dict[str, tuple[Problem, ...]] = {"both": ("is", "ds"), "is": ("is",), "ds": ("ds",)}
PAPER_SETTINGS = ("levels", "epoch", "no_shortcuts")
RECIPE_SETTINGS = tuple(setting.name for setting in fields(Recipe))


@dataclass(frozen=True)
class Job:
    """Each field but `recipe` has the name of its command-line option."""

    graph: str
    trace: str | None = None
    weights: str | None = None
    graph_format: str | None = None
    weight_attr: str | None = None
    columns: str | None = None
    lenient: bool = False
    eps: Fraction = Options.eps
    problem: str = "both"
    scheme: SchemeName = Options.scheme
    levels: int = Options.levels
    epoch: int | None = None
    no_shortcuts: bool = False
    max_memory: int = Options.max_memory
    seed: int = Options.seed
    threads: int | None = None
    add_vertices: bool = False
    recipe: Recipe = field(default_factory=Recipe)

    @classmethod
    def of(cls, **settings: Any) -> Self:
        """Make a job of options by their names, with those of its recipe among them."""
        recipe = Recipe(**{name: settings.pop(name, None) for name in RECIPE_SETTINGS})
        return cls(**settings, recipe=recipe)

    def __post_init__(self) -> None:
        if list(self.inputs.values()).count("-") > 1:
            raise InputError("only one of GRAPH, TRACE and --weights can be standard input")
        if self.recipe.has_steps and self.trace is not None:
            raise InputError("with --time or --sign, GRAPH holds the steps, so give no TRACE")

    @property
    def inputs(self) -> dict[str, str]:
        """The path of each input file that is given."""
        paths = {"graph": self.graph, "trace": self.trace, "weights": self.weights}
        return {role: path for role, path in paths.items() if path is not None}

    @property
    def steps_path(self) -> str:
        """The file that holds the steps, if any does."""
        return self.graph if self.trace is None else self.trace

    @property
    def settings(self) -> dict[str, Any]:
        """What `of` would make this job of."""
        own = asdict(self)
        recipe = own.pop("recipe")
        return {**own, **recipe}

    @property
    def options(self) -> Options:
        return Options(
            eps=self.eps,
            problems=PROBLEMS[self.problem],
            scheme=self.scheme,
            levels=self.levels,
            epoch=self.epoch,
            shortcuts=not self.no_shortcuts,
            max_memory=self.max_memory,
            seed=self.seed,
            threads=self.threads,
            add_vertices=self.add_vertices,
        )
