"""Users' text in a log, and as XML in pure ASCII, which alone every client decodes correctly."""

import re
from collections.abc import Sequence

from protocol.errors import UnsupportedError

# XML 1.0 has no way to write these, nor NUL, not even as references.
_UNWRITABLE = re.compile("[\x01-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# A parser would turn raw white space in an attribute into plain spaces.
_REFERENCES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"} | {
    space: f"&#{ord(space)};" for space in "\t\n\r"
}


def escape_all(texts: Sequence[str]) -> list[str]:
    """The texts, fit for an attribute or for content. One that XML cannot carry is an error."""
    # A few passes over one long string cost far less than a call for each text.
    plain = "".join(texts)
    if plain.isascii() and plain.isprintable() and not any(each in plain for each in _REFERENCES):
        return list(texts)
    joined = "\0".join(texts)
    if joined.count("\0") >= len(texts) or _UNWRITABLE.search(joined):
        culprit = next(text for text in texts if "\0" in text or _UNWRITABLE.search(text))
        raise UnsupportedError(f"The answer holds {culprit[:200]!a}, which XML cannot carry")
    for character, reference in _REFERENCES.items():
        joined = joined.replace(character, reference)
    if not joined.isascii():
        joined = joined.encode("ascii", "xmlcharrefreplace").decode()
    return joined.split("\0")


def escape(text: str) -> str:
    return escape_all([text])[0]


def escape_message(text: str) -> str:
    """Never fails: in prose, a character that XML cannot carry may as well be spelt out."""
    return escape(_UNWRITABLE.sub(lambda found: ascii(found[0])[1:-1], text).replace("\0", r"\x00"))


def on_one_line(text: str) -> str:
    """Unprintables are spelt out, so that users' text cannot pass for a line of a log."""
    if text.isprintable():
        return text
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)
