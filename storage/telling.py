"""Writing what a client tells, a batch at a time, inside one transaction."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import Any

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.document import Import, OntologyName, Prefix, Statement
from protocol.owl.normal import normalise, says_nothing
from protocol.owl.structure import entangles, individuals_in, subterms
from storage import schema
from storage.describing import Describer
from storage.encoding import Told, encode
from storage.interning import intern
from storage.kbs import KB
from storage.naming import Symbols
from storage.told import AxiomKind


class Telling:
    """One tell: any number of `add`, then `finish`. Telling what is known changes nothing."""

    def __init__(self, kb: KB) -> None:
        self._kb = kb
        self._start = kb.revision
        self._symbols = Symbols(kb)
        self._describer = Describer(kb, self._symbols)

    async def add(self, statements: Iterable[Statement]) -> None:
        assertions: list[tuple[owl.Individual, Told, owl.ClassExpression]] = []
        declared: list[owl.Individual] = []
        others: list[ax.Axiom] = []
        for statement in statements:
            match statement:
                case ax.ClassAssertion(expression, individual):
                    assertions.append((individual, Told.CLASS, expression))
                case ax.DataPropertyAssertion(attribute, individual, value):
                    assertions.append((individual, Told.VALUE, owl.DataHasValue(attribute, value)))
                case ax.NegativeDataPropertyAssertion(attribute, individual, value):
                    lacks = owl.ObjectComplementOf(owl.DataHasValue(attribute, value))
                    assertions.append((individual, Told.NEGATIVE_VALUE, lacks))
                case ax.Declaration(owl.NamedIndividual() as individual):
                    declared.append(individual)
                case Prefix(name, iri):
                    await self._kb.insert(schema.prefixes, [(name, iri)])
                case OntologyName(iri):
                    await intern(self._kb, schema.ontologies, [iri])
                case Import():
                    pass  # The loader sees to it that the imported axioms are told too.
                case _:
                    others.append(normalise(statement))
        await self._describer.describe(assertions, declared)
        await self._add_edges([a for a in others if isinstance(a, ax.ObjectPropertyAssertion)])
        await self._add_axioms([a for a in others if not isinstance(a, ax.ObjectPropertyAssertion)])

    async def finish(self) -> None:
        kb = self._kb
        await self._describer.drop_unused_descriptions()
        if kb.tbox_revision > self._start or (kb.entangled and kb.revision > self._start):
            kb.basis = kb.revision
        await kb.save()

    async def _add_edges(self, edges: Sequence[ax.ObjectPropertyAssertion]) -> None:
        if not edges:
            return
        roles = {edge.property for edge in edges}
        role_ids: dict[Any, int] = await self._symbols.intern(roles)
        self._kb.entangled |= any(map(entangles, roles))
        ids = await self._describer.introduce({i for e in edges for i in (e.source, e.target)})
        rows = [(ids[edge.source], role_ids[edge.property], ids[edge.target]) for edge in edges]
        if await self._kb.insert(schema.edges, rows):
            await self._describer.link(ids.values())

    async def _add_axioms(self, axioms: Collection[ax.Axiom]) -> None:
        by_text = {encode(axiom): axiom for axiom in axioms}
        ids, new = await intern(
            self._kb, schema.axioms, by_text, lambda text: (_kind(by_text[text]),)
        )
        by_kind = defaultdict[AxiomKind, dict[int, ax.Axiom]](dict)
        for text in new:
            by_kind[_kind(by_text[text])][ids[text]] = by_text[text]

        await self._symbols.intern(by_text[text] for text in new)
        logical = [*by_kind[AxiomKind.TBOX].values(), *by_kind[AxiomKind.LINK].values()]
        self._kb.entangled |= any(map(entangles, subterms(logical)))
        await self._describer.introduce(individuals_in(by_kind[AxiomKind.TRIVIAL].values()))
        named = await self._describer.introduce(individuals_in(logical))
        await self._describer.link(named.values())
        await self._kb.insert(
            schema.links,
            (
                (named[individual], id)
                for id, link in by_kind[AxiomKind.LINK].items()
                for individual in individuals_in([link])
            ),
        )
        if by_kind[AxiomKind.TBOX]:
            self._kb.tbox_revision = self._kb.revision


def _kind(axiom: ax.Axiom) -> AxiomKind:
    if isinstance(axiom, ax.Declaration):
        return AxiomKind.DECLARATION
    if isinstance(axiom, ax.AnnotationAxiom):
        return AxiomKind.ANNOTATION
    if says_nothing(axiom):
        return AxiomKind.TRIVIAL
    return AxiomKind.TBOX if isinstance(axiom, ax.TBoxAxiom) else AxiomKind.LINK
