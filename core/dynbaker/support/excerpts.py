"""A piece of the user's text, fit for a message."""

_LONGEST_EXCERPT = 60


def shown(text: str) -> str:
    """Return a piece of a file in quotes, escaped, and cut if it is long."""
    return repr(text[:_LONGEST_EXCERPT]) + "..." * (len(text) > _LONGEST_EXCERPT)
