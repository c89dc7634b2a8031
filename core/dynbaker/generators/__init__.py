"""Seeded graphs and traces to try, test and measure the schemes on.

`workload.Workload` is the way in. This file loads no numeric library, so that help texts can
list the choices.
"""

from typing import Literal, TypeAlias

Family: TypeAlias = Literal["grid", "ladder", "torus", "delaunay", "roads"]
Weighting: TypeAlias = Literal["unit", "uniform", "heavy"]
TraceKind: TypeAlias = Literal["churn", "mixed", "exchange", "flip", "spike", "grow", "constraints"]
