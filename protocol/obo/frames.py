"""The syntax of OBO 1.0 to 1.4: frames of clauses, each a tag and its value."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from protocol.errors import MalformedError

_OLD_TAGS = {
    "xref_analog": "xref",
    "xref_unknown": "xref",
    "xref_unk": "xref",
    "use_term": "consider",
    "typeref": "import",
    "version": "data-version",
}
_ESCAPES = {"n": "\n", "t": "\t", "W": " "}
_QUOTED = r'"(?:[^"\\]++|\\.)*+"'
_QUALIFIER = re.compile(rf'([\w:./#-]++)\s*+=\s*+({_QUOTED}|[^\s,{{}}"]*+)')
_QUALIFIERS = rf"\{{(?:[\s,]*+{_QUALIFIER.pattern})*+\s*+\}}"
_WORD = re.compile(rf'{_QUOTED}|(?:[^\s\\!{{"]++|\\.)++')
_WORDS = re.compile(
    rf"(?P<words>(?:(?:{_WORD.pattern})\s*+)*+)(?P<qualifiers>{_QUALIFIERS})?\s*+(?:!.*)?"
)
_LEADING_QUOTED = re.compile(rf"({_QUOTED})\s*+(\w*)")
# Chemical names hold braces, and comments exclamation marks, so both must follow a space.
_AFTER_TEXT = re.compile(rf"\s(?:{_QUALIFIERS}\s*+(?:!.*)?|!.*)$")
_FRAME = re.compile(r"\[\s*(\w+)\s*\]\s*(?:!.*)?")
_TAG = re.compile(r"[\w.-]+")


class Clause(NamedTuple):
    tag: str
    value: str
    """As written, with any escapes, qualifiers and comment."""
    line: int

    def text(self) -> str:
        """The value as free text."""
        value = self.value
        if ("!" in value or "{" in value) and (rest := _AFTER_TEXT.search(value)):
            value = value[: rest.start()].rstrip()
        return unescaped(value)

    def quoted(self) -> tuple[str, str]:
        """The quoted text that the value begins with, and any word after that."""
        if found := _LEADING_QUOTED.match(self.value):
            return _unquoted(found[1]), found[2]
        if self.value.startswith('"'):
            raise self.fault("lacks a closing quote")
        return self.text(), ""

    def words(self, least: int, most: int | None = None) -> list[str]:
        """The ids and quoted texts before any qualifiers."""
        words = list(map(_unquoted, _WORD.findall(self._parts()["words"])))
        if not least <= len(words) <= (most or least):
            wanted = f"{least} to {most}" if most else least
            raise self.fault(f"takes {wanted} value{'' if wanted == 1 else 's'}")
        return words

    def word(self) -> str:
        return self.words(1)[0]

    def is_true(self) -> bool:
        if (word := self.word().lower()) not in ("true", "false"):
            raise self.fault("takes true or false")
        return word == "true"

    def qualifiers(self) -> dict[str, str]:
        found = _QUALIFIER.findall(self._parts()["qualifiers"] or "") if "{" in self.value else []
        return {name: _unquoted(value) for name, value in found}

    def fault(self, problem: str) -> MalformedError:
        return MalformedError(f"{self.tag} {problem}: found {self.value[:80]!r}", self.line)

    def _parts(self) -> re.Match[str]:
        if parts := _WORDS.fullmatch(self.value):
            return parts
        raise self.fault("has a stray quote or brace")


@dataclass
class Frame:
    kind: str
    """Such as Term, or empty for the header."""
    line: int
    clauses: list[Clause] = field(default_factory=list)

    def tagged(self, tag: str) -> list[Clause]:
        return [clause for clause in self.clauses if clause.tag == tag]

    def id(self) -> str:
        match self.tagged("id"):
            case [clause]:
                return clause.word()
            case []:
                raise MalformedError(f"this [{self.kind}] has no id", self.line)
            case several:
                raise MalformedError(f"a second id: is a [{self.kind}] missing?", several[1].line)


def read_frames(lines: Iterable[str]) -> Iterator[Frame]:
    """The header comes first, even if it is empty."""
    frame = Frame("", 1)
    for number, line in _joined(lines):
        tag, colon, value = line.partition(":")
        if colon and _TAG.fullmatch(tag := tag.rstrip()):
            frame.clauses.append(Clause(_OLD_TAGS.get(tag, tag), value.lstrip(), number))
        elif opening := _FRAME.fullmatch(line):
            yield frame
            frame = Frame(opening[1].title(), number)
        else:
            raise MalformedError(f"expected 'tag: value' or [Term], found {line[:60]!r}", number)
    yield frame


def unescaped(text: str) -> str:
    if "\\" not in text:
        return text
    return re.sub(r"\\(.)", lambda escape: _ESCAPES.get(escape[1], escape[1]), text)


def _unquoted(word: str) -> str:
    return unescaped(word[1:-1] if word.startswith('"') else word)


def _joined(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """The lines that say something. One that ends in a backslash goes on in the next."""
    numbered = enumerate(lines, 1)
    for number, line in numbered:
        line = line.strip()
        if line and line[0] not in "!#":
            while line[-1:] == "\\" and (len(line) - len(line.rstrip("\\"))) % 2:
                line = line[:-1] + next(numbered, (0, ""))[1].rstrip()
            yield number, line
