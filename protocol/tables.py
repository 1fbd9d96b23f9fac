"""The rows of a CSV or TSV table with the columns `individual` and `class`."""

import csv
import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import islice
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


class _Header(NamedTuple):
    delimiter: str
    cells: list[str]


def has_header(head: str) -> bool:
    lines = islice(_LINE.finditer(head), _LINES_ABOVE_HEADER)
    return any(_header(line[0]) for line in lines)


def read_rows(lines: Iterable[str], remarks: Remarks) -> Iterator[Row]:
    """What is above the header is passed over, as are empty rows, comments and repeated headers."""
    csv.field_size_limit(_LONGEST_CELL)
    lines = iter(lines)
    start, header = _find_header(lines, remarks)
    first, second = (header.cells.index(column) for column in _COLUMNS)
    width = 1 + max(position for position, name in enumerate(header.cells) if name)
    for line, cells in _records(lines, header.delimiter, start):
        if len(cells) < width:
            cells += [""] * (width - len(cells))
        individual, expression = _trimmed(cells[first]), _trimmed(cells[second])
        # A first column of another kind may well hold "#1".
        is_data = min(first, second) > 0 and individual and expression
        if cells[0].lstrip().startswith("#") and not is_data:
            remarks.add("rows that begin with # are left out", repr(cells[0][:30]), line)
        elif len(cells) > width and _trimmed("".join(cells[width:])):
            advice = f"put a cell that holds {header.delimiter!r} in double quotes"
            raise MalformedError(f"this row has more cells than the header: {advice}", line)
        elif individual and expression:
            if (individual.lower(), expression.lower()) != _COLUMNS:
                yield Row(individual, expression, line)
        elif text := _trimmed(" ".join(cells)):
            absent = "class" if individual else "individual"
            raise MalformedError(f"this row has no {absent}: {text[:60]!r}", line)


def _find_header(lines: Iterator[str], remarks: Remarks) -> tuple[int, _Header]:
    for number, line in enumerate(lines, 1):
        if header := _header(line):
            for name in filter(None, header.cells):
                if name not in _COLUMNS:
                    remarks.add("other columns are left out", repr(name), number)
                elif header.cells.count(name) > 1:
                    raise MalformedError(f"two columns are headed {name!r}", number)
            return number, header
        if len([cell for cell in re.split(f"[{_DELIMITERS}]", line) if cell.strip(_SPACE)]) > 1:
            remarks.add("rows above the header are left out", repr(line.strip()[:30]), number)
    raise MalformedError(HEADER_WANTED, 1)


def _header(line: str) -> _Header | None:
    if len(line) < _LONGEST_HEADER and all(column in line.lower() for column in _COLUMNS):
        for delimiter in _DELIMITERS:
            cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
            names = [_trimmed(cell).lower() for cell in cells]
            if all(column in names for column in _COLUMNS):
                return _Header(delimiter, names)
    return None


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
    cell = cell.strip(_SPACE)
    return cell if cell.isascii() else unicodedata.normalize("NFC", cell)
