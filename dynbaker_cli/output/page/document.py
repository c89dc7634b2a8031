"""Put a run, the style and the scripts into one HTML file, which may request nothing else."""

import base64
import hashlib
import html
import json
from importlib.resources import files
from string import Template
from typing import Any

from dynbaker.readers.text.quoting import safe

_SCRIPTS = ("timeline", "view", "grid", "layers", "answers", "main")  # each may use those before


def document(title: str, run: dict[str, Any]) -> bytes:
    style = _asset("page.css")
    script = '"use strict";\n' + "\n".join(_asset(f"{name}.js") for name in _SCRIPTS)
    policy = (
        f"default-src 'none'; img-src data:; style-src {_hash(style)}; script-src {_hash(script)}"
    )
    # Without a `<`, no name can end the element that holds the data.
    data = json.dumps(run, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")
    page = Template(_asset("page.html")).substitute(
        title=html.escape(safe(title)), policy=policy, style=style, script=script, run=data
    )
    return page.encode(errors="backslashreplace")


def _asset(name: str) -> str:
    return (files(__package__) / "assets" / name).read_text("utf-8")


def _hash(source: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"
