"""Class assertions that stand one to a line, which is most of a large file.

A line is taken only if its expression, or each operand of it, is text that the reader has met
before as one token. So it means what the reader would make of it, and any other line is left to
the reader, faults included.
"""

import re
from collections.abc import Callable, Generator
from contextlib import suppress

from protocol.errors import MalformedError
from protocol.owl.axioms import ClassAssertion
from protocol.owl.memo import Memo
from protocol.owl.terms import ClassExpression, Individual, ObjectIntersectionOf

OPENING = "ClassAssertion("

# What follows a line's last space. The next statement must have begun within the text.
_TAIL = re.compile(r" (<[^<>\s]*+>|[\w.:-]++)\)\r?\n\s*+(?=[A-Z)])")
_INTERSECTION = "ObjectIntersectionOf("


class AssertionLines:
    def __init__(self, expressions: Memo, read_individual: Callable[[str], Individual]) -> None:
        self._expressions = expressions.terms
        self._descriptions = Memo()
        self._read_individual = read_individual
        self._left = ("", 0)
        """The text, and the end in it, of the last line that was left to the reader."""

    def read(self, text: str, start: int) -> Generator[ClassAssertion, None, int]:
        """The run of such lines that begins at `start`. Returns where it ends."""
        if text is self._left[0] and start < self._left[1]:
            return start
        known, end = self._descriptions.terms, 0
        with suppress(MalformedError):
            while (
                text.startswith(OPENING, start)
                and (end := text.find("\n", start)) > 0
                and (tail := _TAIL.match(text, space := text.rfind(" ", start, end)))
                and space > start
            ):
                written = text[start + len(OPENING) : space]
                if not (expression := known.get(written) or self._assembled(written)):
                    break
                yield ClassAssertion(expression, self._read_individual(tail[1]))
                start = tail.end()
        self._left = text, end if end > 0 else len(text)
        return start

    def _assembled(self, text: str) -> ClassExpression | None:
        if not (text.startswith(_INTERSECTION) and text.endswith(")")):
            return self._expressions.get(text)
        # This cuts around flat restrictions. A wrong cut gives a piece that is no token.
        pieces = text[len(_INTERSECTION) : -1].replace(") ", ")\n").replace(" Obj", "\nObj")
        operands = list(map(self._expressions.get, pieces.split("\n")))
        if not all(operands):
            return self._expressions.get(text)
        description = ObjectIntersectionOf(frozenset(filter(None, operands)))
        self._descriptions.keep_if_repeated(text, description)
        return description
