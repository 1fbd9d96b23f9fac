"""Query text to a parse tree, by rdflib's grammar.

The tree keeps literals as they were written. rdflib's algebra would round and respell them.
"""

import re
import sys
from functools import cache
from threading import Lock
from typing import Any

from protocol.errors import MalformedError, UnsupportedError

_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|U([0-9A-Fa-f]{8})|\\)")
# The grammar is shared, and adjusts itself as it is first used.
_PARSING = Lock()


def parse(text: str) -> tuple[Any, Any]:
    """The prologue and the query."""
    from pyparsing import ParseBaseException

    try:
        with _PARSING:
            prologue, query = _grammar().parse_string(_ESCAPE.sub(_unescaped, text), parse_all=True)
    except ParseBaseException as error:
        message = f"Not a SPARQL query: line {error.lineno}, column {error.col}: {error.msg}"
        raise MalformedError(message, error.lineno) from None
    except RecursionError:
        raise UnsupportedError("The query is too long or nested too deeply") from None
    return prologue, query


@cache
def _grammar() -> Any:
    # Imported here because it takes longer than all else that a command needs to start.
    from rdflib import XSD, Literal
    from rdflib.plugins.sparql import parser

    def as_written(sign: str, datatype: str) -> Any:
        return lambda tokens: Literal(sign + str(tokens[0]), datatype=datatype, normalize=False)

    # rdflib's own actions compute with the number, and fail on a negative decimal.
    for name in ("integer", "decimal", "double"):
        for suffix, sign in (("", ""), ("_NEGATIVE", "-")):
            getattr(parser, name.upper() + suffix).set_parse_action(as_written(sign, XSD[name]))
    return parser.Query.parse_with_tabs()


def _unescaped(escape: re.Match[str]) -> str:
    if not (digits := escape[1] or escape[2]):
        return escape[0]
    code = int(digits, 16)
    if code > sys.maxunicode or 0xD800 <= code <= 0xDFFF:
        raise MalformedError(f"{escape[0]} is not a character")
    return chr(code)
