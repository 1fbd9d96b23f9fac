"""What the header of an OBO file says: its names, its imports, and what its ids stand for."""

import io
import re
from collections.abc import Iterator
from urllib.parse import quote, urljoin

from protocol.errors import MalformedError
from protocol.obo.frames import Frame, unescaped
from protocol.obo.vocabulary import OBO, OBO_IN_OWL, obo_iri
from protocol.owl.axioms import Axiom
from protocol.owl.document import Import, OntologyName, Prefix, Statement
from protocol.owl.functional_reader import read_functional
from protocol.owl.vocabulary import STANDARD_PREFIXES

_IS_IRI = re.compile(r"[a-z]+://|urn:|file:").match
_PREDECLARED = {"oboInOwl": OBO_IN_OWL, "dc": "http://purl.org/dc/elements/1.1/"}


class Header:
    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        # The OWL API's name for an ontology that gives none.
        self._name = self.value("ontology") or "TEMP"
        stem = self._name if _IS_IRI(self._name) else OBO + quote(self._name.removesuffix(".obo"))
        self._stem = stem.removesuffix(".owl")
        declared = dict(clause.words(2, 3)[:2] for clause in frame.tagged("idspace"))
        self.id_spaces = STANDARD_PREFIXES | _PREDECLARED | declared
        self._aliases = dict(clause.words(2) for clause in frame.tagged("id-mapping"))
        self._used: dict[str, str] = {}

    def value(self, tag: str) -> str | None:
        return next((clause.text() for clause in self._frame.tagged(tag)), None)

    def iri(self, id: str) -> str:
        id = self._aliases.get(id, id)
        if _IS_IRI(id):
            return id
        space, colon, local = id.partition(":")
        if not colon:
            return self._used.setdefault("", self._stem + "#") + id
        if space in self.id_spaces:
            return self._used.setdefault(space, self.id_spaces[space]) + local
        self._used.setdefault(space, obo_iri(space + ":"))
        return obo_iri(id)

    def prefixes(self) -> Iterator[Prefix]:
        """Those of the ids seen so far, so that a query can spell them as the file does."""
        for name, iri in self._used.items():
            if name not in STANDARD_PREFIXES and re.fullmatch(r"([A-Za-z][\w.-]*)?", name):
                yield Prefix(name, iri)

    def names_and_imports(self, base: str) -> Iterator[Statement]:
        if _IS_IRI(self._name):
            yield OntologyName(self._name)
        elif self.value("ontology"):
            yield from (OntologyName(self._stem + ending) for ending in (".owl", ".obo"))
        for clause in self._frame.tagged("import"):
            name = clause.text()
            is_located = _IS_IRI(name) or name.endswith((".obo", ".owl", ".gz"))
            try:
                yield Import(urljoin(base, name) if is_located else f"{OBO}{name}.owl")
            except ValueError:
                raise clause.fault("takes an IRI") from None

    def owl_axioms(self) -> Iterator[Axiom]:
        """What OBO cannot say, in functional syntax: bare axioms, or a whole ontology."""
        if not (clauses := self._frame.tagged("owl-axioms")):
            return
        text = "\n".join(unescaped(clause.value) for clause in clauses)
        if not re.match(r"\s*(Prefix|Ontology)\s*\(", text):
            prefixes = {"": OBO} | _PREDECLARED
            declarations = "".join(f"Prefix({name}:=<{iri}>)" for name, iri in prefixes.items())
            text = f"{declarations} Ontology({text}\n)"
        try:
            statements = read_functional(io.BytesIO(text.encode()))
            yield from (each for each in statements if isinstance(each, Axiom))
        except MalformedError as error:
            raise MalformedError(f"in owl-axioms: {error}", clauses[0].line) from None
