"""A RequestMessage as a stream two levels deep, since one Tell may hold millions of axioms."""

from collections.abc import Iterator

from protocol.body import Body
from protocol.text import refuse_text
from protocol.xml import Element, Rewrite, explained, start_parsing


class Stream:
    """Stands at one child of the root, the current request. It must stay on one thread."""

    def __init__(self, body: Body, rewrite: Rewrite | None = None) -> None:
        with explained():
            self._parser, self._chunks = start_parsing(body.rewound(), body.encoding, rewrite)
        self._is_finished = False
        self.root = (self._feed() or self._feed())[0]

    def current(self) -> Element | None:
        """The request, of which only the start tag may have been read. None at the end."""
        while (request := next(iter(self.root), None)) is None and not self._is_finished:
            self._feed()
        return request

    def complete(self, request: Element) -> Element:
        """The current request, with all of its content."""
        while self._is_open(request):
            self._feed()
        return request

    def children(self, request: Element) -> Iterator[Element]:
        """The children of the current request. Each is dropped once it has been taken."""
        while self._is_open(request):
            yield from list(request)[:-1]
            self._drop_and_feed(request)
        yield from request

    def advance(self) -> None:
        """Pass over what is left of the current request."""
        request = self.root[0]
        while self._is_open(request):
            self._drop_and_feed(request)
        refuse_text(request.tail)
        request.clear()  # Spares lxml from moving the content to a document of its own.
        self.root.remove(request)
        self._parser.forget()

    def finish(self) -> None:
        """Pass over the rest, which finds any fault in its XML."""
        while self.current() is not None:
            self.advance()

    def _is_open(self, request: Element) -> bool:
        return not self._is_finished and request.getnext() is None

    def _drop_and_feed(self, request: Element) -> None:
        if len(request) != 1:
            del request[:-1]
            self._parser.forget()
        self._feed()

    def _feed(self) -> list[Element]:
        chunk = next(self._chunks)
        self._is_finished = chunk is None
        with explained():
            return self._parser.take(chunk)
