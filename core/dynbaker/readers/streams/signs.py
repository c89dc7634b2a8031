"""The cells of --sign."""

from dynbaker.model.errors import InputError
from dynbaker.model.updates import Verb
from dynbaker.readers.streams.verbs import VERBS
from dynbaker.readers.tables.sample import ADDING, REMOVING
from dynbaker.readers.text.messages import shown

_SIGNS: dict[str, Verb] = {
    **{x: VERBS[x] for x in ("weight", "updateweight", "add-vertex", "remove-vertex")},
    **dict.fromkeys(ADDING, "add"),
    **dict.fromkeys(REMOVING, "remove"),
}


def sign_of(cell: str) -> Verb | None:
    return _SIGNS.get(cell.lower())


def read_sign(cell: str) -> Verb:
    if verb := sign_of(cell):
        return verb
    found = f"{shown(cell)} is no sign" if cell else "the sign is missing"
    raise InputError(f"{found}: write +1, -1, add, remove, add-vertex, remove-vertex or weight")
