"""A sheet of an .xlsx workbook as CSV, so that it is read like any other table."""

import csv
import io
import re
import warnings
from datetime import datetime, time
from typing import Any

import openpyxl

from dynbaker.encodings.features import cell_of
from dynbaker.model.errors import InputError
from dynbaker.readers.gis.kinds import chosen_layer


def sheet_as_csv(path: str, layer: str | None) -> bytes:
    """A formula counts as the value that was saved with it. Line i is the sheet's row i."""
    lines = io.StringIO()
    try:
        with open(path, "rb") as file, warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # some programs misstate them
            used = [x for x in book.worksheets if any(map(any, x.iter_rows(values_only=True)))]
            names = [x.title for x in used if x.sheet_state == "visible" or x.title == layer]
            writer = csv.writer(lines, quoting=csv.QUOTE_ALL)
            for row in book[chosen_layer(names, layer, "sheet with data")].iter_rows():
                writer.writerow(map(_cell, row))
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise InputError(f"the workbook is damaged: {str(error)[:200]!r}") from None
    return lines.getvalue().encode()


def _cell(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime) and value.time() == time() and "h" not in cell.number_format:
        return value.date().isoformat()
    if type(value) is int and re.fullmatch("00+", cell.number_format):  # as for postcodes
        return str(value).zfill(len(cell.number_format))
    return cell_of(value).strip()
