"""The paper's hierarchy. docs/paper.md maps its definitions and lemmas to these modules."""

from dynbaker.paper.figures import LevelFigures, PaperForecast
from dynbaker.paper.scheme import PaperScheme, forecast, start_paper_scheme

__all__ = ["LevelFigures", "PaperForecast", "PaperScheme", "forecast", "start_paper_scheme"]
