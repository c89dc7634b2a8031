"""The header line on which a numbered format states its size."""

from dynbaker.model.errors import InputError
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted, shown
from dynbaker.readers.text.numbers import is_whole


def header_words(text: Text, comments: str, expected: str) -> list[str]:
    """Take lines up to the first that is neither empty nor starts with one of `comments`."""
    text.skip_comments(comments and f"[{comments}]")
    for line in text.lines():
        return line.split()
    raise text.error(f"the file ends before its header, {expected}")


def header_counts(text: Text, words: list[str], sizes: range, expected: str) -> list[int]:
    """Return the numbers on the line just taken. How many there are must be among `sizes`."""
    if len(words) not in sizes or not all(map(is_whole, words)):
        raise wrong_header(text, words, expected)
    return list(map(int, words))


def wrong_header(text: Text, words: list[str], expected: str) -> InputError:
    found = shown(" ".join(words))
    return text.error(f"expected the header {expected}, but found {found}", text.line)


def mismatch(promised: int, found: int, noun: str) -> str:
    reason = f"the header promises {counted(promised, noun)}, but the file has {found:,}"
    return reason + "; is it cut short?" * (found < promised)
