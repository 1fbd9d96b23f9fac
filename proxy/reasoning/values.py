"""Data values: what can tell them apart, and which ones stand for the rest."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Set
from dataclasses import dataclass, field

from protocol.errors import UnsupportedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.literals import INTEGER_BOUNDS
from protocol.owl.structure import arguments, subterms
from protocol.owl.values import REAL, identity, satisfies, space
from protocol.owl.vocabulary import (
    BOOLEAN,
    INTEGER,
    LITERAL,
    STRING,
    XSD,
)
from proxy.graphs import reachable

_COUNTING = (ax.FunctionalDataProperty, ax.DisjointDataProperties, ax.HasKey)
_TRUTH_VALUES = {owl.Literal(text, BOOLEAN) for text in ("true", "false")}
_SAMPLES = {
    owl.Literal(text, owl.Datatype(XSD + name))
    for name, texts in {
        "string": ["\ue000", " \t"],
        "integer": ["-" + "9" * 30, "-77", "0", "77", "9" * 30],
        "decimal": ["0.77"],
        "double": ["0.77"],
        "float": ["0.77"],
        "dateTime": ["1777-07-07T07:07:07", "1777-07-07T07:07:07Z"],
        "hexBinary": ["77"],
        "base64Binary": ["dw=="],
        "anyURI": ["urn:77"],
    }.items()
    for text in texts
}

# Starts the strings that stand for other values. The code point is no character.
_PRIVATE = "\ufdd0"

Value = tuple[owl.DataProperty, owl.Literal]


@dataclass(eq=False)
class Use:
    """What some terms say about a family: data properties that share axioms."""

    family: Set[owl.DataProperty]
    literals: dict[str, owl.Literal] = field(default_factory=dict)
    """The values that are named, by identity."""
    tests: set[owl.Datatype | owl.FacetRestriction] = field(default_factory=set)
    counts_to: int = 0
    """How many values an axiom can count, or 0 if none can tell one from several."""

    @property
    def is_blind(self) -> bool:
        return not self.literals and not self.tests

    def ignores_text_of(self, datatype: owl.Datatype) -> bool:
        """Whether any values of the datatype, however many, are as good as any one."""
        return not self.literals and not self.counts_to and self.tests <= {datatype}

    def likeness(self, literal: owl.Literal) -> Hashable:
        """Equal for two values only if every range here holds both or neither."""
        if self.is_blind:
            return ()
        if self.literals and (same := identity(literal)) in self.literals:
            return same
        verdicts = tuple(satisfies(literal, test) for test in self.tests)
        return identity(literal) if None in verdicts else verdicts

    def forced_values(self) -> set[owl.Literal]:
        """The values that the terms might force on someone: those they name, and those a range can
        single out without a name, namely a boolean, the empty string or an integer near a bound."""
        found = set(self.literals.values())
        if bounds := {test.value for test in self.tests if isinstance(test, owl.FacetRestriction)}:
            found |= {
                *bounds,
                *_neighbours(found | bounds, max(1, self.counts_to)),
                owl.Literal("", STRING),
            }
        ends = [
            end
            for test in self.tests
            if isinstance(test, owl.Datatype)
            for end in INTEGER_BOUNDS.get(test, ())
            if end is not None
        ]
        # One bound alone singles nothing out, and xsd:int's two are too far apart to.
        if ends and (found or len(self.tests) > 1):
            limits = [owl.Literal(str(end), INTEGER) for end in ends]
            found.update(_neighbours(limits, max(1, self.counts_to)))
        if BOOLEAN in self.tests or not found.isdisjoint(_TRUTH_VALUES):
            found |= _TRUTH_VALUES
        return found

    def every_kind_of_value(self) -> list[owl.Literal]:
        """One value of each likeness."""
        for test in self.tests:
            if isinstance(test, owl.FacetRestriction) and not _is_integer(test.value):
                raise UnsupportedError(
                    f"Cannot list the kinds of value that the facet {test.facet} tells apart"
                )
        # Sorting prefers the datatypes that most reasoners know.
        candidates = sorted(
            {*self.forced_values(), *_SAMPLES}, key=lambda each: each.datatype in (STRING, INTEGER)
        )
        return list({self.likeness(each): each for each in candidates}.values())


class DataUses:
    """How some terms use data properties."""

    def __init__(self, terms: Iterable[owl.Term]) -> None:
        self.mentions = [
            term
            for term in subterms(terms)
            if _attributes(term) or isinstance(term, ax.DatatypeDefinition)
        ]
        relatives = defaultdict[owl.DataProperty, set[owl.DataProperty]](set)
        for attributes in map(_attributes, self.mentions):
            for attribute in attributes:
                relatives[attribute].update(attributes)
        self.by_attribute: dict[owl.DataProperty, Use] = {}
        for attribute in relatives:
            if attribute not in self.by_attribute:
                use = Use(reachable([attribute], relatives))
                self.by_attribute |= dict.fromkeys(use.family, use)
        definitions = []
        for term in self.mentions:
            if isinstance(term, ax.DatatypeDefinition):
                definitions.append(term)
            else:
                _note(self.by_attribute[_attributes(term)[0]], term)
        for use in set(self.by_attribute.values()):
            unused = set(definitions)
            while reached := {each for each in unused if each.datatype in use.tests}:
                unused -= reached
                for definition in reached:
                    _note(use, definition)

    def families_in(self, terms: Iterable[owl.Term]) -> set[owl.DataProperty]:
        named = {term for term in subterms(terms) if isinstance(term, owl.DataProperty)}
        return {
            relative
            for each in named & self.by_attribute.keys()
            for relative in self.by_attribute[each].family
        }

    def for_job(self, attribute: owl.DataProperty, literal: owl.Literal) -> owl.Literal:
        """Where only its identity can matter a string does as well, and any reasoner reads that."""
        use = self.by_attribute[attribute]
        if use.tests or (same := identity(literal)) in use.literals:
            return literal
        return owl.Literal(_PRIVATE + same, STRING)


class StandIns:
    """Replaces each value by the first one met that is like it.

    Swapping two like values throughout a model gives a model, and leaves every class as it was. So
    an individual's types depend only on which likenesses it has, and how many values of each.
    """

    def __init__(
        self, uses: DataUses, earlier: Iterable[Value] = (), *, may_merge: bool = False
    ) -> None:
        """If individuals `may_merge`, their values can be counted together, and are then kept."""
        self._uses = uses
        self._may_merge = may_merge
        self._chosen = defaultdict[tuple[Use, Hashable], dict[str, owl.Literal]](dict)
        for attribute, literal in earlier:
            if use := uses.by_attribute.get(attribute):
                self._chosen[use, use.likeness(literal)][identity(literal)] = literal

    def replace(self, values: Iterable[Value]) -> list[Value]:
        """One individual's values, which must all be of used properties."""
        found: list[Value] = []
        alike = defaultdict[tuple[Use, Hashable], dict[str, list[Value]]](dict)
        for attribute, told in values:
            use, literal = self._uses.by_attribute[attribute], self._uses.for_job(attribute, told)
            if self._may_merge and use.counts_to:
                found.append((attribute, literal))
            else:
                same = identity(literal) if use.counts_to else ""
                alike[use, use.likeness(literal)].setdefault(same, []).append((attribute, literal))
        for kind, distinct in alike.items():
            chosen = self._chosen[kind]
            for (_, literal), *_ in distinct.values():
                if len(chosen) < len(distinct):
                    chosen.setdefault(identity(literal), literal)
            for stand_in, its in zip(chosen.values(), distinct.values(), strict=False):
                found += [(attribute, stand_in) for attribute, _ in its]
        return found


def _note(use: Use, term: owl.Term) -> None:
    if isinstance(term, owl.DATA_CARDINALITIES):
        use.counts_to = max(use.counts_to, term.cardinality + 1)
    elif isinstance(term, _COUNTING):
        use.counts_to = max(use.counts_to, 1)
    pending = [each for each in arguments(term) if isinstance(each, (owl.DataRange, owl.Literal))]
    while pending:
        match pending.pop():
            case owl.Literal() as literal:
                use.literals[identity(literal)] = literal
            case owl.Datatype() as datatype if datatype != LITERAL:
                use.tests.add(datatype)
            case owl.DatatypeRestriction(datatype, facets):
                use.tests |= {datatype, *facets}
            case owl.DataComplementOf(operand):
                pending.append(operand)
            case owl.DataOneOf(parts) | owl.DataUnionOf(parts) | owl.DataIntersectionOf(parts):
                pending.extend(parts)


def _attributes(term: owl.Term) -> list[owl.DataProperty]:
    """The data properties directly inside the term."""
    match term:
        case (
            ax.EquivalentDataProperties(members)
            | ax.DisjointDataProperties(members)
            | ax.HasKey(_, _, members)
        ):
            return list(members)
        case owl.Entity() | ax.Declaration():
            return []
    return [each for each in arguments(term) if isinstance(each, owl.DataProperty)]


def _is_integer(literal: owl.Literal) -> bool:
    return space(literal.datatype) == REAL and bool(
        re.fullmatch(r"-?[0-9]{1,4000}", literal.lexical)
    )


def _neighbours(literals: Iterable[owl.Literal], distance: int) -> Iterator[owl.Literal]:
    for number in (int(literal.lexical) for literal in literals if _is_integer(literal)):
        for step in range(-distance, distance + 1):
            yield owl.Literal(str(number + step), INTEGER)
