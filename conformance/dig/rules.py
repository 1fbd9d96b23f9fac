"""What the real clients need of every reply, whatever it says.

The fifth need, answers in order with their ids, is checked with the answers themselves.
"""

import re

from conformance.dig.answers import NAMESPACE, Element, tag

_BARE_NEWLINE_IN_TAG = re.compile(rb"<[^<>]*[^\s<>][\r\n]+[^\s<>/]")
_URI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:([\w.~:/?#@!$&'()*+,;=-]|%[0-9A-Fa-f]{2})+", re.ASCII)


def broken_rules(document: bytes, root: Element) -> list[str]:
    rules = {
        "the DIG 1.1 namespace must be the default one": all(
            element.prefix is None and element.tag.startswith(f"{{{NAMESPACE}}}")
            for element in root.iter()
        ),
        "a newline must come before </responses>": (
            tag(root) != "responses" or bool(re.search(rb"\n\s*</(\w+:)?responses>", document))
        ),
        "the reply must be pure ASCII": document.isascii(),
        "attributes must be separated by spaces": not _BARE_NEWLINE_IN_TAG.search(document),
        "an error must have a message": all(
            error.get("message") for error in root.iter("{*}error")
        ),
        "a KB's name must be a legal URI": all(
            _URI.fullmatch(kb.get("uri", "")) for kb in root.iter("{*}kb")
        ),
    }
    return [rule for rule, holds in rules.items() if not holds]
