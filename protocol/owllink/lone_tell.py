"""A message that holds no request but one Tell, which is how a large ABox comes."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import IO

from protocol.body import Body
from protocol.lifting import PLAIN_VALUE, Lifting, Shape
from protocol.owl.axioms import Axiom
from protocol.owl.document import ClassAssertions
from protocol.owllink.elements import TermReader
from protocol.owllink.stream import Stream
from protocol.text import refuse_text
from protocol.xml import Element, local_name

_SUBJECT = re.compile(rb"<(?:\w+:)?NamedIndividual IRI=%s ?/>[ \t\r\n]*" % PLAIN_VALUE)
_CHUNK = 1 << 18
_NAME = b"Tell"
_ENDING = re.compile(rb"</(\w+:)?Tell>\s*</(\w+:)?RequestMessage>\s*\Z")


def ends_with_only_tell(source: IO[bytes]) -> bool:
    """Whether the last request is a Tell, and no other has that name, if the XML is well-formed."""
    count, window = 0, b""
    for chunk in iter(partial(source.read, _CHUNK), b""):
        count += (window[1 - len(_NAME) :] + chunk).count(_NAME)
        window = window[-200:] + chunk
        # An entity can spell a tag in other bytes.
        if count > 2 or (b"!" in window and b"<!" in window):
            return False
    return count == 2 and _ENDING.search(window[-200:]) is not None


def lifted_axioms(
    body: Body, prefixes: Mapping[str, str], base_of: Callable[[Element], str]
) -> Iterator[Axiom | ClassAssertions]:
    """Those of the Tell. After a StoreError the message must be read again, without lifting."""
    lifting = Lifting(
        Shape(b"ClassAssertion", b"ObjectIntersectionOf", b"ObjectSomeValuesFrom", _dissect)
    )
    stream = Stream(body, lifting.chunks)
    request = stream.current()
    assert request is not None
    reader = TermReader(prefixes, base := base_of(request))
    context = frozenset(prefixes.items()), base
    for element in stream.children(request):
        refuse_text(element.tail)
        if local_name(element) == lifting.tag:
            yield lifting.assertions(element, context, reader.name_at, reader.class_expression)
        else:
            yield reader.axiom(element)
    refuse_text(request.text)
    stream.finish()
    lifting.refuse_unread()


def _dissect(content: bytes) -> tuple[bytes, bytes] | None:
    subject = _SUBJECT.fullmatch(content, start := max(content.rfind(b"<"), 0))
    return subject and (subject[1], content[:start])
