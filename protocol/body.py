"""A request's bytes, which can be read any number of times, and their true encoding."""

import codecs
import shutil
from collections.abc import Iterator
from functools import partial
from tempfile import TemporaryFile
from typing import IO

from protocol.encoding import codec_named, in_utf8, marked_encoding
from protocol.xml_encoding import HEAD, declares_encoding, xml_codec

_CHUNK = 1 << 18


class Body:
    def __init__(self, source: IO[bytes]) -> None:
        self._source = source
        head = self.rewound().read(HEAD)
        self._claims_utf8 = xml_codec(head) == "utf-8" or not declares_encoding(head)
        is_mislabelled = self._claims_utf8 and not marked_encoding(head) and not _is_utf8(source)
        # Protégé and the OWL API declare UTF-8 and write their platform's charset.
        self.encoding = "windows-1252" if is_mislabelled else None

    def rewound(self) -> IO[bytes]:
        self._source.seek(0)
        return self._source

    def may_hold(self, tag: bytes) -> bool:
        """False only if no element's name contains `tag`. Far cheaper than parsing."""
        # Another encoding, or an entity, can spell the tag in other bytes.
        if not self._claims_utf8:
            return True
        previous = b""
        for chunk in _chunks(self._source):
            window = previous + chunk
            if tag in window or b"<!ENTITY" in window:
                return True
            previous = chunk[-32:]
        return False


def apply_charset(body: IO[bytes], charset: str | None) -> None:
    """Rewrite in UTF-8 a body whose only true label is the charset of its Content-Type.

    HTTP libraries add a charset of their own accord, so the document's own word comes first.
    """
    codec = codec_named(charset) if charset else None
    body.seek(0)
    head = body.read(HEAD)
    is_narrow = codec and not codec.startswith(("utf-8", "utf-16", "utf-32"))
    if codec and is_narrow and (not declares_encoding(head) or Body(body).encoding):
        _recode(body, codec)
    body.seek(0)


def _recode(body: IO[bytes], codec: str) -> None:
    with TemporaryFile() as copy:
        copy.write(codecs.BOM_UTF8)
        copy.writelines(in_utf8(_chunks(body), codec))
        copy.seek(0)
        body.seek(0)
        shutil.copyfileobj(copy, body)
        body.truncate()


def _chunks(source: IO[bytes]) -> Iterator[bytes]:
    source.seek(0)
    return iter(partial(source.read, _CHUNK), b"")


def _is_utf8(source: IO[bytes]) -> bool:
    try:
        for _ in codecs.iterdecode(_chunks(source), "utf-8"):
            pass
    except UnicodeDecodeError:
        return False
    return True
