"""A GAF file as class assertions: one existential restriction for each annotation."""

import re
from collections.abc import Generator, Iterable, Iterator, Mapping
from urllib.parse import quote

from protocol.errors import MalformedError
from protocol.obo.term_ids import TermIds
from protocol.obo.vocabulary import LABEL, obo_iri
from protocol.owl.axioms import AnnotationAssertion, ClassAssertion, Declaration
from protocol.owl.document import Prefix, Statement
from protocol.owl.literals import literal
from protocol.owl.terms import IRI, Class, NamedIndividual, ObjectProperty, ObjectSomeValuesFrom
from protocol.remarks import Remarks

# The id and the label of each qualifier in the Relation Ontology.
_RELATIONS = {
    "enables": ("RO:0002327", "enables"),
    "contributes_to": ("RO:0002326", "contributes to"),
    "involved_in": ("RO:0002331", "involved in"),
    "located_in": ("RO:0001025", "located in"),
    "part_of": ("BFO:0000050", "part of"),
    "is_active_in": ("RO:0002432", "is active in"),
    "colocalizes_with": ("RO:0002325", "colocalizes with"),
    "acts_upstream_of": ("RO:0002263", "acts upstream of"),
    "acts_upstream_of_positive_effect": ("RO:0004034", "acts upstream of, positive effect"),
    "acts_upstream_of_negative_effect": ("RO:0004035", "acts upstream of, negative effect"),
    "acts_upstream_of_or_within": ("RO:0002264", "acts upstream of or within"),
    "acts_upstream_of_or_within_positive_effect": (
        "RO:0004032",
        "acts upstream of or within, positive effect",
    ),
    "acts_upstream_of_or_within_negative_effect": (
        "RO:0004033",
        "acts upstream of or within, negative effect",
    ),
}
_DEFAULT_RELATIONS = {"F": "enables", "P": "involved_in", "C": "located_in"}
_COLLECTIONS = {"UniProtKB": "uniprot", "FB": "flybase", "WB": "wormbase"}
_COLUMNS = 17
_ASPECT = 8
_NEGATED = "NOT annotations are left out"
_TERM = re.compile(r"[A-Za-z]+:\d+")


def read_gaf(
    term_ids: TermIds, prefixes: Mapping[str, str], lines: Iterable[str], remarks: Remarks
) -> Iterator[Statement]:
    """`prefixes` are the KB's. One named after a database holds that database's gene products."""
    reader = _Reader(term_ids, dict(prefixes), remarks)
    for number, line in enumerate(lines, 1):
        if (text := line.lstrip()) and not text.startswith(("!", '"!')):
            try:
                yield from reader.annotation(line, number)
            except MalformedError as error:
                raise MalformedError(str(error), number) from None


class _Reader:
    def __init__(self, term_ids: TermIds, prefixes: dict[str, str], remarks: Remarks) -> None:
        self._term_ids = term_ids
        self._prefixes = prefixes
        self._remarks = remarks
        self._restrictions: dict[tuple[str, ...], tuple[ObjectSomeValuesFrom | None, str | None]]
        self._restrictions = {}
        self._roles: set[ObjectProperty] = set()
        self._key: tuple[str, str] | None = None
        self._product = NamedIndividual("")

    def annotation(self, line: str, number: int) -> Iterator[Statement]:
        cells = line.rstrip().split("\t")
        if not _ASPECT < len(cells) <= _COLUMNS:
            raise MalformedError(f"expected {_COLUMNS} tab-separated columns, found {len(cells)}")
        database, id, symbol, qualifiers, term = map(str.strip, cells[:5])
        if (database, id) != self._key:
            yield from self._introduce(database, id, symbol)
        key = qualifiers, term, cells[_ASPECT].strip()
        if key not in self._restrictions:
            yield from self._learn(*key)
        restriction, remark = self._restrictions[key]
        if remark:
            self._remarks.add(remark, term, number)
        if restriction:
            yield ClassAssertion(restriction, self._product)

    def _introduce(self, database: str, id: str, symbol: str) -> Iterator[Statement]:
        """A product whose annotations are all left out is still an individual."""
        if not (database and id):
            raise MalformedError("the first two columns must name a database and a gene product")
        if database not in self._prefixes:
            collection = quote(_COLLECTIONS.get(database, database.lower()))
            self._prefixes[database] = f"http://identifiers.org/{collection}/"
            yield Prefix(database, self._prefixes[database])
        self._key = database, id
        self._product = NamedIndividual(self._prefixes[database] + quote(id, "/:()+,@"))
        yield Declaration(self._product)
        # A spreadsheet quotes a symbol that holds a comma, such as DUR1,2.
        if symbol.startswith('"') and symbol.endswith('"'):
            symbol = symbol[1:-1].replace('""', '"')
        if symbol:
            yield AnnotationAssertion(LABEL, IRI(self._product.iri), literal(symbol))

    def _learn(self, qualifiers: str, id: str, aspect: str) -> Iterator[Statement]:
        if not _TERM.fullmatch(id):
            raise MalformedError(f"expected a term such as GO:0005634 in column 5, found {id!r}")
        if aspect.upper() not in _DEFAULT_RELATIONS:
            raise MalformedError(f"expected the aspect F, P or C in column 9, found {aspect!r}")
        words = {word.strip().lower() for word in qualifiers.split("|")} - {""}
        if unknown := words - {"not", *_RELATIONS}:
            raise MalformedError(f"unknown qualifier {min(unknown)!r} in column 4")
        if len(words - {"not"}) > 1:
            raise MalformedError(f"more than one relation in column 4: {qualifiers!r}")
        term, remark = (None, _NEGATED) if "not" in words else self._term_ids.current(id)
        restriction = None
        if term:
            relation = min(words, default=_DEFAULT_RELATIONS[aspect.upper()])
            # A replacement may lie in another branch, to which the relation does not apply.
            if remark and (moved := self._term_ids.aspect(term)) and moved != aspect.upper():
                relation = _DEFAULT_RELATIONS[moved]
            restriction = ObjectSomeValuesFrom((yield from self._role(relation)), Class(term))
            space = id.partition(":")[0]
            if space not in self._prefixes:
                yield Prefix(space, self._prefixes.setdefault(space, obo_iri(space + ":")))
        self._restrictions[qualifiers, id, aspect] = restriction, remark

    def _role(self, relation: str) -> Generator[Statement, None, ObjectProperty]:
        id, label = _RELATIONS[relation]
        role = ObjectProperty(obo_iri(id))
        if role not in self._roles:
            self._roles.add(role)
            yield Declaration(role)
            yield AnnotationAssertion(LABEL, IRI(role.iri), literal(label))
        return role
