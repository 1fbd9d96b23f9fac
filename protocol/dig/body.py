"""A request's bytes, which can be read as XML any number of times."""

import codecs
import re
from collections.abc import Iterator
from functools import partial
from typing import IO

from protocol.dig.codes import Code, DigError
from protocol.errors import MalformedError
from protocol.xml import Element, read_elements

_CHUNK = 1 << 18
_DECLARED = re.compile(rb"""<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)""")


class Body:
    def __init__(self, source: IO[bytes]) -> None:
        self._source = source
        # Protégé and the OWL API declare UTF-8 and write their platform's charset.
        self._encoding = "windows-1252" if self._is_mislabelled() else None

    def elements(self) -> Iterator[Element]:
        """The root, then each of its children."""
        self._source.seek(0)
        try:
            yield from read_elements(self._source, self._encoding)
        except MalformedError as error:
            raise DigError(Code.ILL_FORMED, str(error)) from None

    def may_hold(self, tag: bytes) -> bool:
        """False only if no element's name contains `tag`. Far cheaper than parsing."""
        previous = b""
        for chunk in self._chunks():
            window = previous + chunk
            # An entity, or an encoding wider than a byte, can spell the tag in other bytes.
            if tag in window or b"<!ENTITY" in window or b"\0" in window:
                return True
            previous = chunk[-32:]
        return False

    def _chunks(self) -> Iterator[bytes]:
        self._source.seek(0)
        return iter(partial(self._source.read, _CHUNK), b"")

    def _is_mislabelled(self) -> bool:
        """Whether the document claims to be UTF-8, outright or by default, and is not."""
        head = next(self._chunks(), b"")
        if b"\0" in head[:4] or head.startswith(codecs.BOM_UTF8):
            return False
        declared = _DECLARED.match(head)
        if declared and declared[1].lower() not in (b"utf-8", b"utf8"):
            return False
        decoder = codecs.getincrementaldecoder("utf-8")()
        try:
            for chunk in self._chunks():
                decoder.decode(chunk)
        except UnicodeDecodeError:
            return True
        return False
