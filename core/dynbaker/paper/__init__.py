"""The paper's hierarchy. docs/paper.md maps its definitions and lemmas to these modules."""

from dynbaker.paper.figures import PaperForecast
from dynbaker.paper.scheme import PaperScheme, forecast, start_paper_scheme

__all__ = ["PaperForecast", "PaperScheme", "forecast", "start_paper_scheme"]
