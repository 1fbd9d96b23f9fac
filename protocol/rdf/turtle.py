"""The triples of Turtle, and so of N-Triples, in any Unicode encoding."""

import re
from collections.abc import Iterator
from typing import IO, cast

import pyoxigraph as ox

from protocol.chunks import Chunks, peek
from protocol.encoding import in_utf8, marked_encoding
from protocol.errors import MalformedError
from protocol.rdf.triples import Parse, Triple, plain_triples

_POSITION = re.compile(r"^Parser error (at|between) line \d+[^:]*: ")


def parse_turtle(source: IO[bytes], base: str) -> Parse:
    prefixes: dict[str, str] = {}

    def triples() -> Iterator[Triple]:
        # Not lenient: an IRI that lacks its '>' would swallow the text up to the next one.
        stream = cast(IO[bytes], Chunks(_in_utf8(source)))
        parser = ox.parse(stream, ox.RdfFormat.TURTLE, base_iri=base)
        try:
            yield from plain_triples(parser)
        except SyntaxError as error:
            fault = _POSITION.sub("", error.msg)
            advice = ": save the file as UTF-8" if "UTF-8" in fault else ""
            raise MalformedError(f"ill-formed Turtle: {fault}{advice}", error.lineno) from None
        prefixes.update(parser.prefixes)

    return Parse(triples(), prefixes)


def _in_utf8(source: IO[bytes]) -> Iterator[bytes]:
    head, chunks = peek(source, 4)
    return in_utf8(chunks, encoding) if (encoding := marked_encoding(head)) else chunks
