"""Take apart whole blocks of lines that are spelt as the writer spells them, without a JSON parser.

That is several times quicker. Any other block, and any piece, is left to `fields`.
"""

import re
from typing import NamedTuple

import numpy as np

from dynbaker.readers.text.file import Text
from dynbaker.readers.text.numbering import Numbering
from dynbaker.readers.text.words import Words
from dynbaker.support.arrays import Flags, Indices
from dynbaker.support.exact import Exact
from dynbaker.support.ragged import Lists, offsets, ranks

_WORD = r'"[!#-+\--Z^-z|~]++"'  # printable ASCII with no space, backslash or `_PUNCTUATION`
_LIST = rf"\[(?:{_WORD}(?:, {_WORD})*+)?\]"
_SETS = ("[]", '["is"]', '["ds"]', '["is", "ds"]')  # bit 0 of the index is IS, and bit 1 DS
_VERTICES = re.compile(
    rf'(?:\{{"vertex": {_WORD}, "weight": "[0-9.]++", "near": {_LIST}, '
    rf'"in": (?:{"|".join(map(re.escape, _SETS))})\}}\n)++'
)
_PRICES = {
    problem: re.compile(rf'(?:\{{"for": "{problem}", "price": {_WORD}, "on": {_LIST}\}}\n)++')
    for problem in ("is", "ds")
}
_PUNCTUATION = str.maketrans(dict.fromkeys('",[]{}', " "))
# Without punctuation a line reads `vertex : a weight : 2 near : b` or `for : is price : 2 on : b`.
_FIRST_VALUE, _SECOND_VALUE, _LIST_START = 2, 5, 8


class VertexLines(NamedTuple):
    """Names are given by their numbers in a `Numbering`."""

    own: Indices
    weights: list[Exact]
    near: Lists
    inside: dict[str, Flags]  # for each problem, which of the vertices are in its set


class PriceLines(NamedTuple):
    problem: str
    prices: list[str]
    on: Lists


def plain_vertices(text: Text, first: int, block: str, names: Numbering) -> VertexLines | None:
    if not _VERTICES.fullmatch(block):
        return None
    for code, sets in enumerate(_SETS):
        block = block.replace(f'"in": {sets}', str(code))
    words = Words(text, first, block.translate(_PUNCTUATION))
    codes = words.wholes(words.first + words.count - 1)
    return VertexLines(
        names.of_words(words, words.first + _FIRST_VALUE),
        words.weights(words.first + _SECOND_VALUE),
        _listed(words, names, after=1),
        {"is": codes & 1 > 0, "ds": codes & 2 > 0},
    )


def plain_prices(text: Text, first: int, block: str, names: Numbering) -> PriceLines | None:
    for problem, pattern in _PRICES.items():
        if pattern.fullmatch(block):
            words = Words(text, first, block.translate(_PUNCTUATION))
            prices = words.strings(words.first + _SECOND_VALUE)
            return PriceLines(problem, prices, _listed(words, names, after=0))
    return None


def _listed(words: Words, names: Numbering, after: int) -> Lists:
    """Return each line's list, which `after` more words follow."""
    sizes = words.count - _LIST_START - after
    places = (words.first + _LIST_START).repeat(sizes) + ranks(sizes)
    return Lists(offsets(sizes), names.of_words(words, places).astype(np.int32, copy=False))
