"""What the plot and the map have in common."""

from typing import Any

COLOUR = {"is": "#0072b2", "ds": "#d55e00"}  # told apart by colour-blind readers too
LONGEST_TITLE = 90
PLAIN_TEXT: dict[Any, object] = {
    "text.parse_math": False,  # a name with dollar signs is text
    "text.usetex": False,
    "svg.fonttype": "none",
}
