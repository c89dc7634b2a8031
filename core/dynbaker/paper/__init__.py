"""The paper's hierarchy. docs/paper.md maps its definitions and lemmas to these modules."""

from dynbaker.paper.scheme import forecast, start_paper_scheme

__all__ = ["forecast", "start_paper_scheme"]
