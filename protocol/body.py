"""A request's bytes, which can be read any number of times, and their true encoding."""

import codecs
import re
from collections.abc import Iterator
from functools import partial
from typing import IO

_CHUNK = 1 << 18
_DECLARED = re.compile(rb"""<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)""")


class Body:
    def __init__(self, source: IO[bytes]) -> None:
        self._source = source
        # Protégé and the OWL API declare UTF-8 and write their platform's charset.
        self.encoding = "windows-1252" if self._is_mislabelled() else None

    def rewound(self) -> IO[bytes]:
        self._source.seek(0)
        return self._source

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
        return iter(partial(self.rewound().read, _CHUNK), b"")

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
