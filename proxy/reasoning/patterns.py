"""From triple patterns to the atoms of a join.

Variables stand only for named individuals and literals. So a solution is entailed exactly when each
of its triples is, and every pattern can be answered by itself.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Self, cast

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import inverse
from protocol.owl.vocabulary import NOTHING, OWL, RDF, STANDARD_PREFIXES, THING
from protocol.sparql import query as q
from protocol.sparql.operators import Kind, interpret
from protocol.sparql.query import Triple, Variable
from protocol.sparql.reader import unsupported
from proxy.reasoning.assertions import entailed_assertions, values
from proxy.reasoning.paths import NOBODY, paths_of, settled
from proxy.reasoning.relations import relation, sameness
from proxy.reasoning.retrieval import retrieve
from proxy.reasoning.roles import Role, role_hierarchy
from proxy.reasoning.untold_values import untold_values
from proxy.reasoning.view import View
from storage import abox, derived, told
from storage.atoms import Atom, Member, Related, Slot, Valued, value_key
from storage.naming import find_names
from storage.pairs import Relation
from storage.selections import Selection

_TYPE, _SAME_AS, _INDIVIDUAL = RDF + "type", OWL + "sameAs", OWL + "NamedIndividual"
_RESERVED = tuple(STANDARD_PREFIXES.values())
_PROPERTIES = (owl.ObjectProperty, owl.DataProperty, owl.AnnotationProperty)
# SQLite joins at most 64 tables.
_MOST_PATTERNS = 60
# Comparing with an xsd:float rounds the other number to seven digits, within about 1e±38.
_FLOAT_ERROR, _FLOAT_RANGE = 1e-6, 1e37
_MIRRORED = {"=": "=", "<": ">", "<=": ">=", ">": "<", ">=": "<="}


@dataclass(frozen=True)
class Patterns:
    view: View
    filters: Sequence[q.Expression]
    """Atoms may leave out rows that these reject."""
    datatypes: dict[owl.Datatype, int]
    """The KB's, and with negative ids those that only untold values have."""

    @classmethod
    async def start(cls, view: View, filters: Sequence[q.Expression]) -> Self:
        stored = await told.entities(view.kb, owl.Datatype)
        return cls(view, filters, {datatype: id for id, datatype in stored.items()})

    async def atoms(self, triples: Sequence[Triple]) -> list[Atom] | None:
        """None if there is plainly no solution."""
        if len(triples := list(dict.fromkeys(triples))) > _MOST_PATTERNS:
            raise unsupported(f"more than {_MOST_PATTERNS} triple patterns")
        verbs = [await self._verb(triple) for triple in triples]
        individuals, literals = {triple.subject for triple in triples}, set[q.Node]()
        for triple, verb in zip(triples, verbs, strict=True):
            (literals if isinstance(verb, owl.DataProperty) else individuals).add(triple.object)
        if (
            not individuals.isdisjoint(literals)
            or any(isinstance(each, owl.Literal) for each in individuals)
            or any(isinstance(each, str) for each in literals)
        ):
            return None
        atoms: list[Atom] = []
        for triple, verb in zip(triples, verbs, strict=True):
            match await self._atom(triple.subject, verb, triple.object):
                case False:
                    return None
                case Member() | Related() | Valued() as atom:
                    atoms.append(atom)
        for variable in q.variables_of(triples):
            for operator, iri in self._comparisons(variable):
                if operator == "=" and isinstance(iri, str) and variable in individuals:
                    atoms.append(await self._exactly(variable, owl.NamedIndividual(iri)))
        return atoms

    async def _verb(self, triple: Triple) -> owl.Entity | None:
        """The class or property that the pattern is about. None for owl:sameAs."""
        _, predicate, object = triple
        if predicate == _SAME_AS:
            return None
        if predicate == _TYPE:
            if isinstance(object, Variable):
                raise unsupported("a variable as class")
            if isinstance(object, owl.Literal):
                return NOTHING
            named = THING if object == _INDIVIDUAL else owl.Class(object)
            if object.startswith(_RESERVED) and named not in (THING, NOTHING):
                raise unsupported(f"the built-in class <{object}>")
            return named
        known = await find_names(self.view.kb, (kind(predicate) for kind in _PROPERTIES))
        if owl.AnnotationProperty(predicate) in known:
            raise unsupported(f"the annotation property <{predicate}>")
        if predicate.startswith(_RESERVED):
            raise unsupported(f"the built-in property <{predicate}>")
        if len(known) > 1:
            raise unsupported(f"<{predicate}>, which is both an object and a data property")
        return cast(owl.Entity, next(iter(known), owl.ObjectProperty(predicate)))

    async def _atom(self, subject: q.Node, verb: owl.Entity | None, object: q.Node) -> Atom | bool:
        """A pattern with no variable may just be true or false."""
        if isinstance(verb, owl.Class):
            return await self._instance(subject, verb)
        if isinstance(verb, owl.DataProperty):
            return await self._valued(subject, verb, object)
        role = cast(owl.ObjectProperty | None, verb)
        if isinstance(object, str):
            return await self._anchored(subject, role, owl.NamedIndividual(object))
        if isinstance(subject, str):
            return await self._anchored(
                object, role and inverse(role), owl.NamedIndividual(subject)
            )
        found = await (relation(self.view, role) if role else sameness(self.view))
        return Related((cast(Variable, subject), cast(Variable, object)), found)

    async def _instance(self, node: q.Node, expression: owl.ClassExpression) -> Member | bool:
        if not isinstance(node, Variable):
            claim = ax.ClassAssertion(expression, owl.NamedIndividual(cast(str, node)))
            return claim in await entailed_assertions(self.view, [claim])
        if expression == THING:
            return Member((node,))
        return Member((node,), (await retrieve(self.view, [expression]))[expression])

    async def _anchored(self, node: q.Node, role: Role | None, end: owl.Individual) -> Atom | bool:
        view = self.view
        if role is None:
            if await self._may_have_equals(end):
                return await self._instance(node, owl.ObjectOneOf(frozenset({end})))
            if isinstance(node, Variable):
                return await self._exactly(node, end)
            return owl.NamedIndividual(cast(str, node)) == end
        if isinstance(node, Variable) and (paths := await paths_of(view, role)):
            for id in (await settled(view, paths, [end])).values():
                return Related((node, id), Relation(paths.forward, paths.backward))
        return await self._instance(node, owl.ObjectHasValue(role, end))

    async def _may_have_equals(self, individual: owl.Individual) -> bool:
        kb = self.view.kb
        ids = [place.id for place in (await abox.find(kb, [individual])).values()]
        return kb.entangled or any((await derived.hard_among(kb, ids)).values())

    async def _exactly(self, variable: Variable, individual: owl.Individual) -> Member:
        stored = await abox.find(self.view.kb, [individual])
        return Member((variable,), Selection(individuals={place.id for place in stored.values()}))

    async def _valued(self, subject: q.Node, attribute: owl.DataProperty, object: q.Node) -> Valued:
        view, only = self.view, object if isinstance(object, owl.Literal) else None
        value: Slot = value_key(only) if only else cast(Variable, object)
        if not isinstance(subject, Variable):
            own = await values(view, owl.NamedIndividual(cast(str, subject)), attribute)
            listed = {each: Selection(individuals={NOBODY}) for each in own}
            return Valued((NOBODY, value), (), listed, self._numbered(own))
        below = (await view.reasoner()).tbox.analysis(role_hierarchy).attributes_below(attribute)
        ids = list((await find_names(view.kb, below)).values())
        untold = await untold_values(view, attribute, only)
        bounds = self._bounds(value) if isinstance(value, Variable) else ()
        return Valued((subject, value), ids, untold, self._numbered(list(untold)), *bounds)

    def _numbered(self, literals: Sequence[owl.Literal]) -> dict[owl.Datatype, int]:
        for each in literals:
            self.datatypes.setdefault(each.datatype, -1 - len(self.datatypes))
        return self.datatypes

    def _bounds(self, variable: Variable) -> tuple[float, float]:
        """Magnitudes outside which the filters fail, with room for any rounding."""
        least, most = -math.inf, math.inf
        for operator, constant in self._comparisons(variable):
            kind, bound = interpret(constant)
            if kind in (Kind.NUMBER, Kind.DATE_TIME) and abs(bound) < _FLOAT_RANGE:
                room = abs(bound) * _FLOAT_ERROR + 1 / _FLOAT_RANGE
                if operator in ("=", ">", ">="):
                    least = max(least, bound - room)
                if operator in ("=", "<", "<="):
                    most = min(most, bound + room)
        return least, most

    def _comparisons(self, variable: Variable) -> Iterator[tuple[str, q.Value]]:
        """The comparisons with a constant that every solution must pass."""
        pending = list(self.filters)
        while pending:
            match pending.pop():
                case q.And(operands):
                    pending += operands
                case q.Comparison(name, left, str() | owl.Literal() as right) if left == variable:
                    yield name, right
                case q.Comparison(name, str() | owl.Literal() as left, right) if right == variable:
                    yield _MIRRORED.get(name, name), left
