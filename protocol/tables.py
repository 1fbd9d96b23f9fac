"""The rows of a CSV or TSV table with the columns `individual` and `class`."""

import csv
import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from protocol.errors import MalformedError
from protocol.remarks import Remarks

HEADER_WANTED = "a table needs a header row with the columns 'individual' and 'class'"

_COLUMNS = ("individual", "class")
_DELIMITERS = ",\t;|"
_LINES_ABOVE_HEADER = 100
_LONGEST_HEADER = 1 << 16
_LONGEST_CELL = 1 << 24
_SPACE = " \t\r\n\x0b\x0c\x1a\xa0\u2007\u2009\u200b\u202f\u2060\u3000\ufeff"
_LINE = re.compile(r"[^\r\n]+")


class Row(NamedTuple):
    individual: str
    expression: str
    line: int


def has_header(head: str) -> bool:
    lines = islice(_LINE.finditer(head), _LINES_ABOVE_HEADER)
    return any(_header_delimiter(line[0]) for line in lines)


def read_rows(lines: Iterable[str], remarks: Remarks) -> Iterator[Row]:
    """What is above the header is passed over, as are empty rows, comments and repeated headers."""
    csv.field_size_limit(_LONGEST_CELL)
    lines = iter(lines)
    start, opening, delimiter = _find_header(lines, remarks)
    records = _records(chain([opening], lines), delimiter, start - 1)
    names = _column_names(next(records)[1], start, remarks)
    first, second = map(names.index, _COLUMNS)
    width = 1 + max(position for position, name in enumerate(names) if name)
    for line, cells in records:
        if len(cells) < width:
            cells += [""] * (width - len(cells))
        individual, expression = _trimmed(cells[first]), _trimmed(cells[second])
        # A first column of another kind may well hold "#1".
        is_data = min(first, second) > 0 and individual and expression
        if cells[0].lstrip().startswith("#") and not is_data:
            remarks.add("rows that begin with # are left out", repr(cells[0][:30]), line)
        elif len(cells) > width and _trimmed("".join(cells[width:])):
            advice = f"put a cell that holds {delimiter!r} in double quotes"
            raise MalformedError(f"this row has more cells than the header: {advice}", line)
        elif individual and expression:
            if (individual.lower(), expression.lower()) != _COLUMNS:
                yield Row(individual, expression, line)
        elif text := _trimmed(" ".join(cells)):
            absent = "class" if individual else "individual"
            raise MalformedError(f"this row has no {absent}: {text[:60]!r}", line)


def _find_header(lines: Iterator[str], remarks: Remarks) -> tuple[int, str, str]:
    """The number and the text of the line on which it starts, and its delimiter."""
    for number, line in enumerate(lines, 1):
        if delimiter := _header_delimiter(line):
            return number, line, delimiter
        if len([cell for cell in re.split(f"[{_DELIMITERS}]", line) if cell.strip(_SPACE)]) > 1:
            remarks.add("rows above the header are left out", repr(line.strip()[:30]), number)
    raise MalformedError(HEADER_WANTED, 1)


def _header_delimiter(line: str) -> str | None:
    if len(line) < _LONGEST_HEADER and all(column in line.lower() for column in _COLUMNS):
        for delimiter in _DELIMITERS:
            cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
            if {_trimmed(cell).lower() for cell in cells}.issuperset(_COLUMNS):
                return delimiter
    return None


def _column_names(cells: list[str], line: int, remarks: Remarks) -> list[str]:
    names = [_trimmed(cell).lower() for cell in cells]
    if not set(names).issuperset(_COLUMNS):
        raise MalformedError(HEADER_WANTED, line)
    for name in filter(None, names):
        if name not in _COLUMNS:
            remarks.add("other columns are left out", repr(name), line)
        elif names.count(name) > 1:
            raise MalformedError(f"two columns are headed {name!r}", line)
    return names


def _records(lines: Iterator[str], delimiter: str, line: int) -> Iterator[tuple[int, list[str]]]:
    """Each with the line on which it starts. `line` is the last one read already."""
    taken: list[str] = []

    def taking() -> Iterator[str]:
        for text in lines:
            taken.append(text)
            yield text

    try:
        # Lenient about spaces after a closing quote, unless a stray quote may have swallowed rows.
        for cells in csv.reader(taking(), delimiter=delimiter, skipinitialspace=True):
            if len(taken) > 1:
                list(csv.reader(taken, delimiter=delimiter, skipinitialspace=True, strict=True))
            yield line + 1, cells
            line += len(taken)
            taken.clear()
    except csv.Error:
        raise MalformedError("a double quote in this row is not closed", line + 1) from None


def _trimmed(cell: str) -> str:
    """Only decomposed text is composed, since NFC would also replace the likes of the ohm sign."""
    cell = cell.strip(_SPACE)
    is_decomposed = not cell.isascii() and unicodedata.is_normalized("NFD", cell)
    return unicodedata.normalize("NFC", cell) if is_decomposed else cell
