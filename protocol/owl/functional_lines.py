"""Class assertions that stand one to a line, which is most of a large file.

A line is taken only if its expression, or each operand of it, is one whole token. So it means what
the reader would make of it, and any other line is left to the reader, faults included.
"""

import re
from collections.abc import Callable, Mapping

from protocol.errors import MalformedError
from protocol.owl.document import ClassAssertions, Described
from protocol.owl.memo import Memo
from protocol.owl.terms import ClassExpression

OPENING = "ClassAssertion("

# What follows a line's last space. The next statement must have begun within the text.
_TAIL = re.compile(r" (?:(?!_:)([\w.-]*+):([\w.-]*+)|(<[^<>\s]*+>))\)\r?\n\s*+(?=[A-Z)])")
_INTERSECTION = "ObjectIntersectionOf("


class AssertionLines:
    def __init__(
        self,
        prefixes: Mapping[str, str],
        expressions: Memo,
        read_expression: Callable[[str], ClassExpression],
        read_iri: Callable[[str], str],
    ) -> None:
        """`read_expression` takes one token, and keeps its term in `expressions`."""
        self._prefixes = prefixes
        self._expressions = expressions.terms
        self._read_expression = read_expression
        self._read_iri = read_iri
        self._descriptions = Memo()
        self._left = ("", 0)
        """The text, and the end in it, of the last line that was left to the reader."""

    def read(self, text: str, start: int) -> tuple[ClassAssertions, int]:
        """The run of such lines that begins at `start`, and where it ends."""
        run = ClassAssertions([], [])
        if text is self._left[0] and start < self._left[1]:
            return run, start
        known, prefixes, end = self._descriptions.terms, self._prefixes, 0
        while (
            text.startswith(OPENING, start)
            and (end := text.find("\n", start)) > 0
            and (space := text.rfind(" ", start, end)) > 0
            and (tail := _TAIL.match(text, space))
        ):
            prefix, local, iri = tail.groups()
            written = text[start + len(OPENING) : space]
            described = known.get(written) or self._described(written)
            if not (described and (iri or prefix in prefixes)):
                break
            run.individuals.append(self._read_iri(iri) if iri else prefixes[prefix] + local)
            run.descriptions.append(described)
            start = tail.end()
        self._left = text, end if end > 0 else len(text)
        return run, start

    def _described(self, text: str) -> Described | None:
        if text.startswith(_INTERSECTION) and text.endswith(")"):
            # This cuts around flat restrictions. A wrong cut gives a piece that is no token.
            inside = text[len(_INTERSECTION) : -1]
            pieces = inside.replace(") ", ")\n").replace(" Obj", "\nObj").split("\n")
            operands = tuple(filter(None, map(self._expressions.get, pieces)))
            if len(operands) < len(pieces):
                operands = tuple(filter(None, map(self._token, pieces)))
            if len(operands) == len(pieces):
                self._descriptions.keep_if_repeated(text, operands)
                return operands
        return self._token(text)

    def _token(self, text: str) -> ClassExpression | None:
        try:
            return self._expressions.get(text) or self._read_expression(text)
        except MalformedError:
            return None
