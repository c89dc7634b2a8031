"""What is to be replayed, and how: the settings that `run`, `record` and `check` share."""

from dataclasses import asdict, dataclass, field, fields, replace
from fractions import Fraction
from typing import Any, Self

from dynbaker.model.errors import InputError
from dynbaker.model.options import Options, Problem, SchemeName
from dynbaker.readers.streams.recipe import Recipe
from dynbaker.support.exact import simplest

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
    effort: Fraction = Fraction(Options.effort)
    switch_cost: Fraction = Fraction(0)
    time_limit: float | None = None
    step_limit: float | None = None
    require: str | None = None
    forbid: str | None = None
    demand: str | None = None
    sites: str | None = None
    pairs: str | None = None
    reach: Fraction | None = None
    length: str | None = None
    recipe: Recipe = field(default_factory=Recipe)

    @classmethod
    def of(cls, **settings: Any) -> Self:
        """Make a job of options by their names, with those of its recipe among them."""
        recipe = Recipe(**{name: settings.pop(name, None) for name in RECIPE_SETTINGS})
        return cls(**settings, recipe=recipe)

    def __post_init__(self) -> None:
        if list(self.inputs.values()).count("-") > 1:
            raise InputError(
                "only one of GRAPH, TRACE, --weights and --sites can be standard input"
            )
        if self.recipe.has_steps and self.trace is not None:
            raise InputError("with --time or --sign, GRAPH holds the steps, so give no TRACE")
        self._check_zoom()
        self._check_encoding()
        self._check_scheme()

    def _check_zoom(self) -> None:
        """Labels are an independent set, so that is the only problem under --zoom."""
        if (style := self.recipe.style) is None:
            return
        Options(scheme=self.scheme).need_certified("--zoom")
        if self.problem == "ds":
            raise InputError("labels at a zoom are an independent set; leave out --problem ds")
        if len(style.zooms) > 1 and self.trace is not None:
            raise InputError("with --zoom A-B, the zooms are the steps, so give no TRACE")
        object.__setattr__(self, "problem", "is")

    def _check_scheme(self) -> None:
        """Refuse by its flag each option that the paper scheme cannot honour."""
        asked = {
            "--eps 0": self.eps == 0,
            "--effort": self.effort not in (0, Job.effort),
            "--switch-cost": self.switch_cost > 0,
        }
        for name in ("time_limit", "step_limit", "require", "forbid", "demand"):
            asked[f"--{name.replace('_', '-')}"] = getattr(self, name) is not None
        for flag in filter(asked.get, asked):
            Options(scheme=self.scheme).need_certified(flag)

    def _check_encoding(self) -> None:
        if self.length is not None and self.reach is None:
            raise InputError("--length needs --reach R, the longest path that joins two vertices")
        given = [name for name in ("sites", "pairs", "reach") if getattr(self, name) is not None]
        clashing = ["time", "sign", "zoom", "labels", *["within"] * (self.reach is not None)]
        others = given[1:] + [name for name in clashing if getattr(self.recipe, name) is not None]
        if given and others:
            raise InputError(f"--{given[0]} and --{others[0]} each make a graph; give only one")
        if self.sites is None and self.recipe.sites_layer is not None:
            raise InputError("--sites-layer needs --sites FILE")
        if self.sites is not None and self.recipe.within is None:
            raise InputError("--sites needs --within R, the range of a site")
        if given and self.reach is None:
            if self.graph_format not in (None, "csv", "tsv", "edgelist"):
                raise InputError(f"--{given[0]} reads a table, not the format {self.graph_format}")
            self.options.need_certified(f"--{given[0]}")

    def for_sites(self) -> Self:
        """Return the job as it applies to sites and clients, whose covers are dominating sets."""
        if self.problem == "is":
            raise InputError("sites and clients have no independent set; leave out --problem is")
        self.options.need_certified("sites and clients")
        return replace(self, problem="ds")

    @property
    def inputs(self) -> dict[str, str]:
        """The path of each input file that is given."""
        paths = {"graph": self.graph, "trace": self.trace, "weights": self.weights}
        paths |= {"sites": self.sites, "font": self.recipe.font}
        return {role: path for role, path in paths.items() if path is not None}

    @property
    def admits_labels(self) -> bool:
        """Whether the graph holds only the labels that each zoom admits."""
        return bool(self.recipe.zoom) and self.trace is None and not self.recipe.has_steps

    @property
    def steps_path(self) -> str:
        """The file that holds the steps, if any does."""
        return self.graph if self.trace is None else self.trace

    @property
    def counts_unmet(self) -> bool:
        """Whether demands may be unmet from the start, so that TSV has a column for that."""
        return (self.sites, self.pairs, self.forbid, self.demand) != (None,) * 4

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
            effort=float(self.effort),
            switch_cost=simplest(self.switch_cost),
            time_limit=self.time_limit,
            step_limit=self.step_limit,
        )
