"""What commands print. Results go to standard output in UTF-8, and remarks to standard error."""

import json
import sys
from collections.abc import Mapping, Sequence
from enum import StrEnum

from protocol.spreadsheet import csv_rows

_json = json.JSONEncoder(ensure_ascii=False).encode


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"


def emit(text: str) -> None:
    sys.stdout.buffer.write(text.encode("utf-8", "backslashreplace"))
    sys.stdout.buffer.flush()


def remark(text: str) -> None:
    print(f"instancestore: {text}", file=sys.stderr)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


class Listing:
    """Names, printed a page at a time. JSON and CSV give each one's label too."""

    def __init__(self, format: Format, column: str) -> None:
        self._format = format
        self._column = column
        self._size = 0
        if format is Format.CSV:
            emit(csv_rows([(column, "label")]))

    def add(self, names: Sequence[str], labels: Mapping[str, str]) -> None:
        if self._format is Format.TEXT:
            emit(_lines(names))
        elif self._format is Format.CSV:
            emit(csv_rows((name, labels.get(name, "")) for name in names))
        elif names:
            rows = (_json({self._column: name, "label": labels.get(name)}) for name in names)
            emit((",\n" if self._size else "[\n") + ",\n".join(rows))
        self._size += len(names)

    def end(self) -> int:
        """How many there were."""
        if self._format is Format.JSON:
            emit("\n]\n" if self._size else "[]\n")
        return self._size


def emit_table(rows: Sequence[Sequence[str | int]]) -> None:
    """In aligned columns, numbers to the right."""
    cells = [[f"{each:,}" if isinstance(each, int) else each for each in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        padded = (
            cell.rjust(width) if isinstance(last, int) else cell.ljust(width)
            for cell, width, last in zip(row, widths, rows[-1], strict=True)
        )
        emit("  ".join(padded).rstrip() + "\n")


def _lines(names: Sequence[str]) -> str:
    from proxy.names.namespaces import printable

    return "\n".join([*map(printable, names), ""])
