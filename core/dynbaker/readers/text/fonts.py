"""How wide a text is in a font."""

import logging
import os
from itertools import pairwise
from unicodedata import category, east_asian_width, normalize

from fontTools.ttLib import TTFont

from dynbaker.model.errors import InputError


class Font:
    """A TrueType or OpenType file, or DejaVu Sans. `lacking` holds the letters it did not have."""

    def __init__(self, path: str | None = None) -> None:
        if path is None:
            from matplotlib import get_data_path

            path = os.path.join(get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")
        logging.getLogger("fontTools").setLevel(logging.CRITICAL)
        try:
            with open(path, "rb") as file:
                self._load(TTFont(file, fontNumber=0))
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}", path) from None
        except Exception:  # fontTools has no one class for a damaged file
            raise InputError("--font needs a whole .ttf, .otf or .woff file", path) from None
        self.lacking: set[str] = set()

    def _load(self, font: TTFont) -> None:
        em, metrics = font["head"].unitsPerEm, font["hmtx"]
        self._glyphs = {chr(code): glyph for code, glyph in font.getBestCmap().items()}
        self._advances = {letter: metrics[glyph][0] / em for letter, glyph in self._glyphs.items()}
        self._unknown = metrics[font.getGlyphOrder()[0]][0] / em
        tables = font["kern"].kernTables if "kern" in font else []
        pairs = (pair for table in tables for pair in getattr(table, "kernTable", {}).items())
        self._widening = {glyphs: shift / em for glyphs, shift in pairs if shift > 0}

    def width(self, text: str) -> float:
        """Return it in ems. Not every renderer kerns, so only kerning that widens counts.

        >>> Font().width("Ulm")
        1.98388671875
        """
        text = normalize("NFC", text)
        width: float = sum(map(self._advance, text))
        pairs = pairwise(map(self._glyphs.get, text))
        return width + float(sum(self._widening.get(pair, 0) for pair in pairs))

    def _advance(self, letter: str) -> float:
        if letter in self._advances:
            return float(self._advances[letter])
        if category(letter) in ("Cc", "Cf", "Mn", "Me"):
            return 0
        self.lacking.add(letter)
        return 1 if east_asian_width(letter) in "WF" else float(self._unknown)
