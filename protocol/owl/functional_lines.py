"""Class assertions that stand one to a line, which is most of a large file.

A line is taken only if its expression, or each operand of it, is one whole token. So it means what
the reader would make of it, and any other line is left to the reader, faults included.
"""

import re
from collections.abc import Callable, Mapping

from protocol.errors import MalformedError
from protocol.owl.document import ClassAssertions
from protocol.owl.repeats import Repeats
from protocol.owl.terms import ClassExpression

OPENING = "ClassAssertion("

# What follows a line's last space. The next statement must have begun within the text.
_TAIL = re.compile(r" (?:(?!_:)([\w.-]*+):([\w.-]*+)|(<[^<>\s]*+>))\)\r?\n\s*+(?=[A-Z)])")
_INTERSECTION = "ObjectIntersectionOf("


class AssertionLines:
    def __init__(
        self,
        prefixes: Mapping[str, str],
        read_expression: Callable[[str], ClassExpression],
        read_iri: Callable[[str], str],
    ) -> None:
        """`read_expression` and `read_iri` each take one token."""
        self._prefixes = prefixes
        self._read_expression = read_expression
        self._read_iri = read_iri
        self._repeats = Repeats[str]()
        self._left = ("", 0)
        """The text, and the end in it, of the last line that was left to the reader."""

    def read(self, text: str, start: int) -> tuple[ClassAssertions, int]:
        """The run of such lines that begins at `start`, and where it ends."""
        run = ClassAssertions([], [])
        if text is self._left[0] and start < self._left[1]:
            return run, start
        repeats, prefixes, end = self._repeats, self._prefixes, 0
        while (
            text.startswith(OPENING, start)
            and (end := text.find("\n", start)) > 0
            and (space := text.rfind(" ", start, end)) > 0
            and (tail := _TAIL.match(text, space))
        ):
            prefix, local, iri = tail.groups()
            written = text[start + len(OPENING) : space]
            described = repeats.known(written) or repeats.read(written, _cut(written), self._token)
            if not (described and (iri or prefix in prefixes)):
                break
            run.individuals.append(self._read_iri(iri) if iri else prefixes[prefix] + local)
            run.descriptions.append(described)
            start = tail.end()
        self._left = text, end if end > 0 else len(text)
        return run, start

    def _token(self, text: str) -> ClassExpression | None:
        try:
            return self._read_expression(text)
        except MalformedError:
            return None


def _cut(text: str) -> list[str]:
    """The operands of an intersection, if they are flat restrictions or names between those."""
    if not (text.startswith(_INTERSECTION) and text.endswith(")")):
        return []
    return text[len(_INTERSECTION) : -1].replace(") ", ")\n").replace(" Obj", "\nObj").split("\n")
