"""A request's bytes as XML, with DIG's code for ill-formed text."""

from collections.abc import Iterator

from protocol import body
from protocol.dig.codes import Code, DigError
from protocol.errors import MalformedError
from protocol.xml import Element, Rewrite, read_elements


class Body(body.Body):
    def elements(self, rewrite: Rewrite | None = None) -> Iterator[Element]:
        """The root, then each of its children."""
        try:
            yield from read_elements(self.rewound(), self.encoding, rewrite)
        except MalformedError as error:
            raise DigError(Code.ILL_FORMED, str(error)) from None
