"""A whole JSON document, within the limit on nesting."""

import json
from typing import Any

import numpy as np

from dynbaker.readers.text import limits
from dynbaker.readers.text.file import Text

_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}\n'))


def parse_json(text: Text, source: str, decoder: json.JSONDecoder) -> Any:
    unescaped = source.encode().replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = np.frombuffer(unescaped.translate(None, _NOT_STRUCTURE), np.uint8)
    del unescaped
    steps = np.isin(marks, list(b"[{")).astype(np.int8) - np.isin(marks, list(b"]}"))
    steps[np.logical_xor.accumulate(marks == ord('"'))] = 0
    deep = steps.cumsum(dtype=np.int32) > limits.NESTING
    if deep.any():
        raise text.error(limits.too_deep(), int((marks[: deep.argmax()] == ord("\n")).sum()) + 1)
    try:
        return decoder.decode(source)
    except json.JSONDecodeError as error:
        reason = f"this is not valid JSON: {error.msg.removesuffix(' at')} at column {error.colno}"
        raise text.error(reason, error.lineno) from None
    except ValueError:
        raise text.error("a whole number has too many digits") from None
