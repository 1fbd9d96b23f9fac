"""Reading declarations and annotations, which reasoning never needs."""

from collections.abc import Iterable

from protocol.owl.axioms import Axiom
from protocol.owl.terms import AnnotationProperty
from storage import schema
from storage.dialects import among
from storage.facts import AxiomKind
from storage.interning import find_terms, load_terms
from storage.kbs import KB
from storage.told import axiom_ids


async def declarations(kb: KB) -> list[Axiom]:
    """Those of everything but individuals."""
    ids = await axiom_ids(kb, AxiomKind.DECLARATION)
    return list((await load_terms(kb, schema.axioms, ids)).values())


async def naming(kb: KB, properties: Iterable[AnnotationProperty]) -> list[Axiom]:
    """The axioms that hold one of the properties."""
    index, names = schema.axioms_by_name, await find_terms(kb, schema.entities, properties)
    ids = await kb.values(kb.select(index, "term").where(among(index.c.name, names.values())))
    return list((await load_terms(kb, schema.axioms, ids)).values())
