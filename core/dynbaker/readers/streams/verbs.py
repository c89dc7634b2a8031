"""The verbs of a trace, and the update that a verb and its arguments make."""

from collections.abc import Callable
from difflib import get_close_matches

from dynbaker.model.errors import InputError
from dynbaker.model.updates import CONSTRAINT_VERBS, Update, Verb
from dynbaker.readers.text.lengths import parse_length
from dynbaker.readers.text.messages import counted, shown
from dynbaker.readers.text.numbers import is_numeral, parse_demand, parse_weight
from dynbaker.support.exact import Exact

_USAGE: dict[Verb, str] = {
    "add": "add U V",
    "remove": "remove U V",
    "weight": "weight VERTEX WEIGHT",
    "add-vertex": "add-vertex VERTEX [WEIGHT]",
    "remove-vertex": "remove-vertex VERTEX",
    "require": "require VERTEX",
    "forbid": "forbid VERTEX",
    "release": "release VERTEX",
    "demand": "demand VERTEX COUNT",
    "query": "query",
}
VERBS: dict[str, Verb] = {verb: verb for verb in _USAGE}
VERBS |= {"+": "add", "-": "remove"}
VERBS |= {"addedge": "add", "removeedge": "remove", "updateweight": "weight"}
MARKS = ("begin", "commit")  # the two ends of a batch: verbs of a trace, but no updates
VERB_LIST = f"the verbs are {', '.join([*_USAGE, *MARKS])}"
_SYNONYMS = {"insert": "add", "delete": "remove", "del": "remove", "set": "weight", "w": "weight"}
_SYNONYMS |= {"batch": "begin", "start": "begin", "end": "commit"}
_QUOTES = '; a name with spaces goes in "quotes"'
_LONGEST_TYPO = 30
_new = tuple.__new__  # twice as quick as a named tuple's own constructor


def takes_length(verb: str) -> bool:
    return verb.lower() == "length" or VERBS.get(verb.lower()) == "add"


def make_update(
    words: list[str], weigh: Callable[[str], Exact] = parse_weight, roads: bool = False
) -> Update:
    """Return the update that these words spell, or raise an InputError with no place."""
    verb = VERBS.get(words[0]) or VERBS.get(words[0].lower())
    count = len(words) - 1
    if count == 2:
        if verb == "add" or verb == "remove":
            return _new(Update, (verb, words[1], words[2], 1))
        if verb == "weight" or verb == "add-vertex":
            return _new(Update, (verb, words[1], None, _weight(verb, words[1], words[2], weigh)))
        if verb == "demand":
            return Update(verb, words[1], None, _weight(verb, words[1], words[2], parse_demand))
    elif count == 1:
        if verb in ("add-vertex", "remove-vertex", "require", "forbid", "release"):
            return Update(verb, words[1])
    elif count == 0 and verb == "query":
        return Update(verb)
    if roads and takes_length(words[0]):
        if count == 3:
            return Update(verb or "length", words[1], words[2], parse_length(words[3], weigh))
        if count > 3 or not verb:
            usage = "add U V [LENGTH]" if verb else "length U V LENGTH"
            raise InputError(f"expected '{usage}', but found {counted(count, 'argument')}")
    if count == 3 and takes_length(words[0]) and (not verb or is_numeral(words[3])):
        cause = "expected 'add U V', but found 3 arguments" if verb else "'length' changes a road"
        raise InputError(f"{cause}; a length needs --reach" + _QUOTES * bool(verb))
    if verb is None:
        raise InputError(f"unknown verb {shown(words[0])}; {_advice(words)}")
    reason = f"expected '{_USAGE[verb]}', but found {counted(count, 'argument')}"
    if count == 1 and verb in ("add", "remove"):
        reason += f"; for a vertex, write '{verb}-vertex'"
    elif count > 2 or (count == 2 and verb in CONSTRAINT_VERBS):
        reason += _QUOTES
    raise InputError(reason)


def nearest_verb(word: str) -> Verb | None:
    """Return the verb that a word is, or is likely a slip for."""
    typed = word[:_LONGEST_TYPO].lower()
    matches = get_close_matches(_SYNONYMS.get(typed, typed), VERBS, n=1, cutoff=0.65)
    return VERBS[matches[0]] if matches else None


def nearest_mark(word: str) -> str | None:
    """Return the end of a batch that a word is, or is likely a slip for."""
    typed = word[:_LONGEST_TYPO].lower()
    matches = get_close_matches(_SYNONYMS.get(typed, typed), MARKS, n=1, cutoff=0.75)
    return matches[0] if matches else None


def _advice(words: list[str]) -> str:
    verb = nearest_verb(words[0]) or nearest_mark(words[0])
    if words[0].lower() in MARKS:
        return "only a trace has batches"
    if verb is None and any(word.lower() in VERBS for word in words[1:]):
        return "the verb comes first"
    return f"did you mean '{verb}'?" if verb else VERB_LIST


def _weight(verb: Verb, vertex: str, word: str, weigh: Callable[[str], Exact]) -> Exact:
    try:
        return weigh(word)
    except InputError as error:
        if vertex[:1].isdigit() and word[:1].isalpha() and "finite" not in error.reason:
            hint = f"are the arguments swapped? The order is '{_USAGE[verb]}'"
            raise InputError(f"{error.reason}; {hint}") from None
        raise
