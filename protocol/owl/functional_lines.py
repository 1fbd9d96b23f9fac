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

# The next statement must have begun, or a chunk might have ended within this one.
_LINE = re.compile(r"ClassAssertion\((.+) (<[^<>\s]*+>|[\w.:-]++)\)\r?\n\s*+(?=[A-Z)])")
_INTERSECTION = "ObjectIntersectionOf("


class AssertionLines:
    def __init__(self, expressions: Memo, read_individual: Callable[[str], Individual]) -> None:
        self._expressions = expressions.terms
        self._descriptions = Memo()
        self._read_individual = read_individual

    def read(self, text: str, start: int) -> Generator[ClassAssertion, None, int]:
        """The run of such lines that begins at `start`. Returns where it ends."""
        known = self._descriptions.terms
        with suppress(MalformedError):
            while (line := _LINE.match(text, start)) and (
                expression := known.get(written := line[1]) or self._assembled(written)
            ):
                yield ClassAssertion(expression, self._read_individual(line[2]))
                start = line.end()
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
