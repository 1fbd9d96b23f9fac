"""Telling an OWLlink request from a DIG one."""

import re
from typing import IO

from protocol.errors import MalformedError
from protocol.owllink.vocabulary import NAMESPACES
from protocol.xml import local_name, read_elements

_HEAD = 1 << 16
_PLAIN_HEAD = 1 << 10
_ROOT = re.compile(
    rb"<(?:[\w.-]+:)?(?:(?P<owllink>RequestMessage)|tells|asks|newKB|releaseKB|getIdentifier)\b"
)
_NAMESPACE = re.compile(rb"(?P<owllink>owllink\.org/)|dl\.kr\.org/")
_PLAIN_START = re.compile(rb"(?:<\?xml\s[^<>]*>)?\s*" + _ROOT.pattern + rb"(?=[\s/>])")


def starts_plainly(body: IO[bytes]) -> re.Match[bytes] | None:
    """Most requests open with a known root, and so have no DOCTYPE. No parser need find that."""
    head = body.read(_PLAIN_HEAD)
    body.seek(0)
    return _PLAIN_START.match(head)


def is_owllink(body: IO[bytes]) -> bool:
    """By the root element or, in what is not XML, by the first thing like a root or a namespace."""
    if (start := starts_plainly(body)) and (start["owllink"] or b"owllink" not in start.string):
        return bool(start["owllink"])
    try:
        root = next(read_elements(body))
    except MalformedError:
        body.seek(0)
        head = body.read(_HEAD).replace(b"\0", b"")
        evidence = _ROOT.search(head) or _NAMESPACE.search(head)
        return bool(evidence and evidence["owllink"])
    finally:
        body.seek(0)
    return local_name(root) == "RequestMessage" or root.tag[1:].partition("}")[0] in NAMESPACES
