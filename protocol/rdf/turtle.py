"""The triples of Turtle, and so of N-Triples, in any Unicode encoding."""

import codecs
import re
from collections.abc import Iterator
from functools import partial
from itertools import chain
from typing import IO, cast

import pyoxigraph as ox

from protocol.chunks import Chunks
from protocol.encoding import wide_encoding
from protocol.errors import MalformedError
from protocol.rdf.triples import Parse, Triple, plain_triples

_CHUNK = 1 << 16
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
    head = source.read(_CHUNK)
    encoding = wide_encoding(head)
    head = head.removeprefix("\ufeff".encode(encoding or "utf-8"))
    chunks = chain([head], iter(partial(source.read, _CHUNK), b""))
    if not encoding:
        yield from chunks
        return
    line = 1
    try:
        for text in codecs.iterdecode(chunks, encoding):
            line += text.count("\n")
            yield text.encode()
    except UnicodeDecodeError as error:
        line += error.object[: error.start].decode(encoding).count("\n")
        raise MalformedError(f"bytes that are not {encoding.upper()}", line) from None
