"""Read lines that are spelled as `native.spell` writes them, with no Python call for each.

Programs write nearly all long traces, and write them so.
"""

import re
from itertools import compress, repeat
from typing import Any

from dynbaker.readers.streams.verbs import VERBS
from dynbaker.readers.text.numbers import LONGEST_WHOLE
from dynbaker.updates import Update

_NAME = r"[!$-~]++"  # printable ASCII that needs no quotes
_WHOLE = rf"(?:0|[1-9][0-9]{{0,{LONGEST_WHOLE - 1}}}+)"
_LINES = re.compile(rf"(?:(?:add|remove) {_NAME} {_NAME}\n|weight {_NAME} {_WHOLE}\n)++")


def canonical_updates(text: str) -> list[Update] | None:
    r"""Return an update for each line if all are so spelled and set an edge or a whole weight.

    >>> canonical_updates("weight a 7\n"), canonical_updates("weight a 07\n")
    ([Update(verb='weight', u='a', v=None, weight=7)], None)
    """
    if not _LINES.fullmatch(text):
        return None
    words: list[Any] = text.split()
    verbs, second = list(map(VERBS.__getitem__, words[::3])), words[2::3]
    weights = [1] * len(verbs)
    for place in compress(range(len(verbs)), map("weight".__eq__, verbs)):
        weights[place], second[place] = int(second[place]), None
    fields = zip(verbs, words[1::3], second, weights, strict=True)
    return list(map(tuple.__new__, repeat(Update), fields))
