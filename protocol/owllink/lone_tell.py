"""Recognising, without a parse, a message that can hold no request but one Tell."""

import re
from functools import partial
from typing import IO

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
        if count > 2 or b"<!" in window:
            return False
    return count == 2 and _ENDING.search(window[-200:]) is not None
