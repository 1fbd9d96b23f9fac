"""The lines of a file whose format has no way to declare an encoding."""

import io
import re
from collections import deque
from collections.abc import Iterator
from typing import IO

from protocol.chunks import Chunks, peek
from protocol.encoding import in_utf8, marked_encoding, undecodable
from protocol.errors import MalformedError
from protocol.remarks import Remarks

_ADVICE = "save the file as UTF-8, or name its encoding with --encoding"
_WESTERN = "windows-1252"
_GUESSED = f"lines that are not UTF-8 are read as {_WESTERN}; --encoding names another"
_OVERRULED = "--encoding is not applied to this file, which is valid Unicode"
# What other code pages look like when read as Windows-1252, and Western text does not.
_GARBLED = re.compile(
    r"[^\0-\x7f\xa0]{3}|[‚ƒ†‡ˆ‰˜¤¦¨¬¯¸]|[a-z][À-ÞŠŒŽŸ]|[^\W\d_][„…¡-¬®-³µ¶¹-¿×÷™›‹•][^\W\d_]"
)
_WORD_BEYOND_ASCII = re.compile(r"\w{0,20}[^\0-\x7f][^\s,;\"]{0,20}")


def read_lines(source: IO[bytes], remarks: Remarks, encoding: str | None = None) -> Iterator[str]:
    """Each with its line break. A byte-order mark comes before `encoding`."""
    head, chunks = peek(source, 4)
    encoding = marked_encoding(head) or encoding
    stream = io.BufferedReader(Chunks(in_utf8(chunks, encoding) if encoding else chunks))
    return _checked(io.TextIOWrapper(stream, "utf-8", "surrogateescape", newline=""), remarks)


def proves_unicode(source: IO[bytes], remarks: Remarks) -> bool:
    """Whether it goes beyond ASCII and is all UTF-8, or marked. A code page would garble it."""
    lines = enumerate(read_lines(source, remarks, "utf-8"), 1)
    try:
        first = next((each for each in lines if not each[1].isascii()), None)
        deque(lines, maxlen=0)
    except MalformedError:
        return False
    if first:
        remarks.add(_OVERRULED, _example(first[1]), first[0])
    return bool(first)


def _example(line: str) -> str:
    return repr(_WORD_BEYOND_ASCII.findall(line)[0])


def _checked(lines: Iterator[str], remarks: Remarks) -> Iterator[str]:
    """The first line beyond ASCII shows whether the file is UTF-8, and the others must agree."""
    is_utf8 = None
    for number, line in enumerate(lines, 1):
        if line.isascii():
            yield line
            continue
        data = line.encode("utf-8", "surrogateescape")
        try:
            data.decode()
        except UnicodeDecodeError as error:
            text = data.decode(_WESTERN, "replace")
            if is_utf8 or "\ufffd" in text or _GARBLED.search(text):
                raise undecodable(error, "utf-8", number, _ADVICE) from None
            remarks.add(_GUESSED, _example(text), number)
            is_utf8, line = False, text
        else:
            if is_utf8 is False:
                raise MalformedError(f"this line is UTF-8, unlike earlier ones: {_ADVICE}", number)
            is_utf8 = True
        yield line
