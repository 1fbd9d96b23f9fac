"""Cutting functional syntax into tokens, a chunk at a time.

A token is a name, a number, a whole literal, `Keyword(` or a single other character. Where it can
be, an expression is one token from its keyword to its closing parenthesis, so that the reader can
recognise repeated text without looking inside. Otherwise it arrives piece by piece.

Any text at all can be cut into tokens; judging them is left to the reader.
"""

import re
from collections.abc import Generator, Iterator
from typing import IO, cast

from protocol.chunks import peek
from protocol.encoding import decoded, line_breaks, marked_encoding
from protocol.errors import MalformedError
from protocol.owl.grammar import RULES

# Group 1 is the token. The match also takes the white space and comments after it.
Token = re.Match[str]
Tokens = Generator[Token, int | None, None]
"""Sending a later position in the latest token's text skips to the token that starts there."""

WHOLE_DEPTH = 5
"""The deepest nesting within one token."""

_CHUNK = 1 << 18
_LONGEST_TOKEN = 1 << 24

# Entering a repeated group is slow, so these patterns first try the usual case that needs none.
# Groups are atomic rather than possessive, which Python got wrong before 3.11.5.
GAP = r"\s*+(?:(?!#)|(?>(?:#[^\r\n]*+\s*+)+))"
QUOTED = r'[^"\\]*+(?>(?:\\.[^"\\]*+)*)'
_WORD = r'[^\s()<>"=#][^\s()<>"=]*+'
_IRI = r"<[^<>\r\n]*+>"


def _balanced(depth: int) -> str:
    """The rest of a parenthesised group. It gives up at '#', which may start a comment."""
    plain = r'[^()"<#]*+'
    nested = rf"\({_balanced(depth - 1)}|" if depth > 1 else ""
    return rf'{plain}(?:\)|(?>(?:(?:{nested}{_IRI}|"{QUOTED}"){plain})+)\))'


_EXPRESSIONS = "|".join(name for name, rule in RULES.items() if not rule.may_be_annotated)
# The closing '>' and '"' and the parts of a literal's suffix are optional, as a chunk may end
# anywhere and what is cut short must still be one token.
_SUFFIX = rf"@[\w-]*+|\^\^?(?:{GAP}(?:{_IRI}?|{_WORD}))?"
_FORMS = (
    r"\)",
    rf"(?=[OD])(?:{_EXPRESSIONS})\s*+\({_balanced(WHOLE_DEPTH)}",
    rf"[A-Za-z]++{GAP}\(",
    _WORD,
    rf"{_IRI}?",
    rf'"{QUOTED}(?:"(?:{GAP}(?:{_SUFFIX}))?|\\?\Z)',
    r".",
)
_TOKEN = re.compile(f"({'|'.join(_FORMS)}){GAP}", re.DOTALL)
_GAP = re.compile(GAP)
_OPENING = re.compile(rf"([A-Za-z]*+){GAP}\(")
_ENDED_COMMENT = re.compile(r"#[^\r\n]*+(?=[\r\n])")


class _Passage(str):
    """Text that knows where it starts, so that a token's line can wait until a fault needs it."""

    first_line = 1

    def line_at(self, position: int) -> int:
        return self.first_line + line_breaks(self, position)


def read_tokens(source: IO[bytes]) -> Tokens:
    """The last token of each chunk may be cut short, so it is read again with the next."""
    held, patience = _Passage(), 0
    head, chunks = peek(source, 4, _CHUNK)
    for chunk in decoded(chunks, marked_encoding(head) or "utf-8"):
        held = passage = _passage(held + chunk, held.first_line)
        if len(passage) < patience:
            continue
        last = yield from _all_but_last(passage)
        start, end = last.span(1) if last else (0, 0)
        gap = _ENDED_COMMENT.sub("#", passage[end:])
        held = _passage(passage[start:end] + gap, passage.line_at(start))
        # A long token waits until the text has doubled, or rereading it would be quadratic.
        patience = min(2 * len(held), _LONGEST_TOKEN + 1)
        if end - start > _LONGEST_TOKEN:
            message = "a literal or name runs past 16 million characters: is a '\"' missing?"
            raise MalformedError(message, held.first_line)
    if last := (yield from _all_but_last(held)):
        yield last


def _all_but_last(passage: str) -> Generator[Token, int | None, Token | None]:
    tokens = _tokens(passage, 0, end := len(passage))
    while (token := next(tokens, None)) and token.end() < end:
        if position := (yield token):
            tokens = _TOKEN.finditer(passage, position)
    return token


def sole_token(text: str) -> Token:
    """The text, which must be one token with nothing around it."""
    token = _TOKEN.match(_passage(text, 1))
    if not token or token.end(1) < len(text):
        raise MalformedError("expected one token")
    return token


def line_of(token: Token) -> int:
    return cast(_Passage, token.string).line_at(token.start())


def keyword_of(token: Token) -> str | None:
    """The construct that this token opens or is. A bare parenthesis gives the empty string."""
    opening = _OPENING.match(token[1])
    return opening[1] if opening else None


def tokens_inside(whole: Token) -> Iterator[Token]:
    """The operands and the closing parenthesis of an expression that came as one token."""
    text = whole.string
    return _tokens(text, text.index("(", whole.start()) + 1, whole.end(1))


def _tokens(text: str, start: int, end: int) -> Iterator[Token]:
    return _TOKEN.finditer(text, cast(Token, _GAP.match(text, start)).end(), end)


def _passage(text: str, first_line: int) -> _Passage:
    passage = _Passage(text)
    passage.first_line = first_line
    return passage
