"""Cutting a Manchester expression into tokens, and spelling a text so that it is one token."""

import re
from enum import Enum, auto
from typing import NamedTuple

from protocol.errors import MalformedError


class ExpressionError(MalformedError):
    """A fault in a class expression or a name. `position` counts characters from 1."""

    def __init__(self, fault: str, position: int | None = None, advice: str = "") -> None:
        where = f" at character {position}" if position else ""
        super().__init__(f"{fault}{where}{advice}")
        self.position = position or None


class Form(Enum):
    WORD = auto()
    """A short name, a CURIE, a keyword or a number. Only its place tells which."""
    IRI = auto()
    QUOTED = auto()
    STRING = auto()
    SYMBOL = auto()
    END = auto()


class Token(NamedTuple):
    form: Form
    text: str
    """Without its quotes, brackets and escapes."""
    position: int
    language: str = ""

    def __str__(self) -> str:
        if self.form is Form.END:
            return "the end"
        text = self.text if len(self.text) <= 200 else self.text[:197] + "..."
        return f"<{text}>" if self.form is Form.IRI and text.isprintable() else repr(text)


RESTRICTIONS = ("some", "only", "value", "min", "max", "exactly", "self")
CONNECTIVES = ("and", "that", "or")
PREFIX_OPERATORS = ("not", "inverse")
# Not every mix of cases, since Value and Max are likely names.
KEYWORDS = {"Self": "self"} | {
    spelling: word
    for word in (*RESTRICTIONS, *CONNECTIVES, *PREFIX_OPERATORS)
    for spelling in (word, word.upper())
}

# A name may hold an apostrophe, as in O'Brien, but not begin with one.
_WORD = r"""[^\s()\[\]{},<>≤≥"“”^'‘’][^\s()\[\]{},<>≤≥"“”^]*+"""
# Word processors curl quotes. A quote that a word goes on from, as in '5'-nucleotidase', is inside.
_TOKEN = re.compile(
    rf"""(?P<WORD>{_WORD})
    | <(?![=\s])(?P<IRI>(?:[^<>\\]|\\.)*+)>
    | '(?P<QUOTED>(?:[^'\\]|\\.|'(?=[\w-]))*+)'
    | ‘(?P<QUOTED_>(?:[^’\\]|\\.|’(?=[\w-]))*+)’
    | (?:"(?P<STRING>(?:[^"\\]|\\.)*+)" | “(?P<STRING_>(?:[^”\\]|\\.)*+)”)(?:@(?P<tag>[\w-]*+))?
    | (?P<SYMBOL>\^\^|[<>]=?|[()\[\]{{}},≤≥])""",
    re.VERBOSE | re.DOTALL,
)
# Between square brackets, `<5, >1` is two bounds and not an IRI.
_BOUND = re.compile(r"""(?P<SYMBOL><)(?=[-+.\d"“])""")
_SPACE = re.compile(r"[\s\ufeff]*+")
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
_IRI_ESCAPE = re.compile(r"\\([\\<>=\s])")
_ESCAPE = re.compile(r"""\\([\\'"<>’”])""")


def tokenise(text: str) -> list[Token]:
    """The last token is the end."""
    _check_characters(text)
    tokens, start, in_facets = [], _skip_space(text, 0), False
    while start < len(text):
        found = (in_facets and _BOUND.match(text, start)) or _TOKEN.match(text, start)
        if not found:
            fault = "unclosed quote" if text[start] in "'\"‘“" else f"stray {text[start]!r}"
            raise ExpressionError(fault, start + 1)
        tokens.append(token := _token(found))
        if token.form is Form.SYMBOL and token.text in "[]":
            in_facets = token.text == "["
        start = _skip_space(text, found.end())
    return [*tokens, Token(Form.END, "", len(text.rstrip()) + 1)]


def name_token(text: str) -> Token:
    """A name that stands alone, and so needs no quotes whatever it holds."""
    _check_characters(text)
    found = _TOKEN.fullmatch(text := text.strip())
    if not found or found.lastgroup in ("WORD", "SYMBOL"):
        return Token(Form.WORD, text, 0)
    return _token(found)._replace(position=0)


def is_word(text: str) -> bool:
    """Whether the text can stand bare as a name."""
    return text not in KEYWORDS and text.isprintable() and bool(re.fullmatch(_WORD, text))


def quoted(text: str, quote: str = "'") -> str:
    return quote + text.replace("\\", "\\\\").replace(quote, "\\" + quote) + quote


def bracketed(iri: str) -> str:
    """A name told over DIG is any string, so it may need escapes that an IRI never does."""
    return "<" + re.sub(r"[\\<>]|\A[=\s]", r"\\\g<0>", iri) + ">"


def _check_characters(text: str) -> None:
    if found := _UNSTORABLE.search(text):
        raise ExpressionError(f"stray {found[0]!a}", found.start() + 1)


def _token(found: re.Match[str]) -> Token:
    if found.lastgroup == "WORD":
        return Token(Form.WORD, found[0], found.start() + 1)
    parts = found.groupdict()
    language = parts.pop("tag", None)
    group, text = next((group, text) for group, text in parts.items() if text is not None)
    form = Form[group.rstrip("_")]
    if language == "":
        raise ExpressionError("expected a language tag after '@'", found.end() + 1)
    text = (_IRI_ESCAPE if form is Form.IRI else _ESCAPE).sub(r"\1", text)
    return Token(form, text, found.start() + 1, language or "")


def _skip_space(text: str, start: int) -> int:
    found = _SPACE.match(text, start)
    return found.end() if found else start
