"""The words of a native line: split at white space, with comments and JSON strings."""

import json
import re

from dynbaker.model.errors import InputError
from dynbaker.readers.text.messages import shown

_WORD = re.compile(r'"(?:[^"\\]|\\.)*+"(?!\S)|#.*|\S+')
_SURROGATE = re.compile("[\ud800-\udfff]")
_JSON = json.JSONDecoder(strict=False)  # a tab may stand in a name as it is


def split_words(line: str) -> list[str]:
    """Return a line's words up to its comment. Quoted words keep their quotes.

    >>> split_words('add "New York" a#1  # note')
    ['add', '"New York"', 'a#1']
    """
    if '"' not in line and "#" not in line:
        return line.split()
    words: list[str] = _WORD.findall(line)
    return words[:-1] if words and words[-1][0] == "#" else words


def split_names(line: str) -> list[str]:
    """Return a line's words, of which a tuple is one."""
    words = split_words(line)
    return _join_tuples(words) if "(" in line else words


def _join_tuples(words: list[str]) -> list[str]:
    """Make one word of each tuple, which is how networkx names the vertices of a grid.

    >>> _join_tuples("(0, 1) ((1, 2), 3) (4, {}".split())
    ['(0, 1)', '((1, 2), 3)', '(4,', '{}']
    """
    joined: list[str] = []
    start = depth = 0
    for i, word in enumerate(words):
        if depth or (word[0] == "(" and word[-1] == ","):
            depth = max(depth + word.count("(") - word.count(")"), 0)
        if not depth:
            joined.append(word if start == i else " ".join(words[start : i + 1]))
            start = i + 1
    return joined + words[start:]


def unquote(word: str) -> str:
    """Return the name that a word stands for."""
    if word[0] != '"':
        return word
    if word.find('"', 1) == len(word) - 1 and "\\" not in word:
        return word[1:-1]
    try:
        return checked_name(_JSON.decode(word))
    except json.JSONDecodeError:
        raise InputError(
            f"the quoted name {shown(word)} is not a JSON string: close it with a quote and "
            "a space, and put a backslash before each quote or backslash inside"
        ) from None


def unquote_all(words: list[str]) -> list[str]:
    return list(map(unquote, words))


def checked_name(name: str) -> str:
    """Refuse what an escape can spell but no output can hold."""
    if not name.isascii() and _SURROGATE.search(name):
        raise InputError(f"the name {shown(name)} holds half of a surrogate pair")
    return name


def quote(name: str, *, always: bool = False) -> str:
    """Return the word that stands for a name. It holds no control character."""
    if not always and name.isprintable() and name and name[0] not in '"#' and " " not in name:
        return name
    return safe(json.dumps(name, ensure_ascii=False))


def safe(text: str) -> str:
    r"""Spell each unprintable character as its JSON escape, so that no terminal obeys it.

    >>> print(safe("Zürich\x1b[2J\n"))
    Zürich\u001b[2J\n
    """
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else json.dumps(c)[1:-1] for c in text)
