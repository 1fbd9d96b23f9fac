"""A job as the tells that one DIG server takes correctly, or the reason why there are none."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from protocol.dig.client import Identifier
from protocol.dig.writing import Writer
from protocol.errors import UnsupportedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import inverse, named_property
from protocol.owl.structure import rebuild, signature
from protocol.owl.terms import OBJECT_CARDINALITIES
from protocol.owl.vocabulary import BUILT_IN, TOP_OBJECT_PROPERTY
from proxy.backends.constructs import survey
from proxy.backends.factpp import disguised
from proxy.backends.names import AuxiliaryClass, AuxiliaryProperty, Names, expand
from proxy.backends.preparation import PreparedJob
from proxy.backends.roles import told_supers
from proxy.backends.unique_names import refuse_equality
from proxy.backends.value_roles import without_data


def write_tells(job: PreparedJob, server: Identifier, names: Names) -> list[str]:
    if server.unique_names:
        refuse_equality(job.constructs)
    maker, supported, axioms = server.name.lower(), server.constructs, job.axioms
    # Racer lists nominals, but takes each for a class name.
    if "racer" in maker or "iset" not in supported:
        supported -= {"iset"}
        axioms = list(_without_asserted_nominals(axioms))
    if job.constructs.has(ax.DisjointDataProperties):  # Or the error would name their roles.
        raise UnsupportedError("DIG cannot express DisjointDataProperties")
    try:
        axioms = without_data(axioms)
    except UnsupportedError as error:
        raise UnsupportedError(f"DIG cannot express {error}") from None
    if "pellet" in maker:
        axioms = _with_named_inverses(axioms)
    if "fact++" in maker:
        _refuse_counted_super_roles(axioms)
        axioms = list(disguised(axioms))
    writer = Writer(supported, lambda entity: expand(names.spell(entity)))
    tells = list(map(writer.write, axioms))
    return [*(writer.write(ax.Declaration(each)) for each in signature(axioms) - BUILT_IN), *tells]


def _without_asserted_nominals(axioms: Iterable[ax.Axiom]) -> Iterator[ax.Axiom]:
    """That a has, or lacks, the value b needs no nominal: a fresh class of b can be just {b}."""
    for axiom in axioms:
        match axiom:
            case ax.ClassAssertion(owl.ObjectHasValue(role, target), source):
                if isinstance(role, owl.ObjectInverseOf):
                    source, target = target, source
                yield ax.ObjectPropertyAssertion(named_property(role), source, target)
            case ax.ClassAssertion(
                owl.ObjectComplementOf(owl.ObjectHasValue(role, target)), source
            ):
                marker = AuxiliaryClass(f"just {target}")
                yield ax.ClassAssertion(marker, target)
                others = owl.ObjectAllValuesFrom(role, owl.ObjectComplementOf(marker))
                yield ax.ClassAssertion(others, source)
            case _:
                yield axiom


def _with_named_inverses(axioms: Iterable[ax.Axiom]) -> list[ax.Axiom]:
    """Pellet discards a tell with an inverse in it, and says ok, unless that tell names it."""
    names_by_role: dict[owl.ObjectProperty, owl.ObjectProperty] = {}

    def replace(term: Any) -> Any:
        match term:
            case owl.ObjectInverseOf(role) if role != TOP_OBJECT_PROPERTY:
                name = AuxiliaryProperty(f"the inverse of {role.iri}")
                return names_by_role.setdefault(role, name)
            case ax.InverseFunctionalObjectProperty(role):
                return ax.FunctionalObjectProperty(replace(inverse(role)))
            case owl.Entity() | owl.Literal():
                return term
        return rebuild(term, replace)

    replaced = list(map(replace, axioms))
    namings = [ax.InverseObjectProperties(name, role) for role, name in names_by_role.items()]
    return [*namings, *replaced]


def _refuse_counted_super_roles(axioms: Sequence[ax.Axiom]) -> None:
    """FaCT++ 1.3 fails to merge the values that a functional role has through its sub-roles."""
    constructs = survey(axioms)
    supers = {
        sup for sub, sups in told_supers(constructs).items() for sup in sups - {inverse(sub), sub}
    }
    counting = constructs.of(
        ax.FunctionalObjectProperty, ax.InverseFunctionalObjectProperty, *OBJECT_CARDINALITIES
    )
    for term in counting:
        if term.property in supers:
            role = named_property(term.property).iri
            raise UnsupportedError(
                f"FaCT++ errs on {type(term).__name__} of {role}, which has a sub-property"
            )
