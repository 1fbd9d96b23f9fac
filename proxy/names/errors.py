"""A name that stands for nothing in the KB, or for several things."""

from collections.abc import Sequence

from protocol.manchester.reader import CLASS, DATATYPE, INDIVIDUAL, OBJECT_PROPERTY, PROPERTY, Kinds
from protocol.manchester.tokens import ExpressionError, Token

NOUNS = {
    CLASS: "class",
    PROPERTY: "property",
    OBJECT_PROPERTY: "object property",
    DATATYPE: "datatype",
    INDIVIDUAL: "individual",
}
_LISTED = 10


class UnknownNameError(ExpressionError):
    """`suggestions` are known names that resemble `name`, spelt as they can be typed."""

    def __init__(
        self, token: Token, kinds: Kinds, suggestions: Sequence[str] = (), remark: str = ""
    ) -> None:
        advice = f"; did you mean {' or '.join(suggestions)}?" if suggestions else ""
        fault = f"unknown {NOUNS[kinds]} {token}"
        super().__init__(fault, token.position, f"; {remark}" if remark else advice)
        self.token, self.kinds = token, kinds
        self.name, self.suggestions = token.text, list(suggestions)


class AmbiguousNameError(ExpressionError):
    """`candidates` are what `name` may stand for, each spelt so that it stands for only that."""

    def __init__(self, token: Token, kinds: Kinds, candidates: Sequence[str]) -> None:
        more = f" and {len(candidates) - _LISTED:,} more" if len(candidates) > _LISTED else ""
        advice = f"; write one of {', '.join(candidates[:_LISTED])}{more}"
        super().__init__(f"ambiguous {NOUNS[kinds]} {token}", token.position, advice)
        self.name, self.candidates = token.text, list(candidates)
