"""Having Konclude check answers that it would take far too long to give on the whole ABox."""

from collections.abc import Mapping, Sequence, Set
from pathlib import Path

from benchmarks import konclude
from benchmarks.report import Report
from benchmarks.workload import Workload
from protocol.owl.axioms import Assertion, Axiom, ClassAssertion
from protocol.owl.functional_writer import write, write_ontology
from protocol.owl.normal import conjuncts
from protocol.owl.structure import individuals_in, names_and_entanglement
from protocol.owl.terms import ClassExpression, NamedIndividual

_SAMPLE = 50_000


def check(
    workload: Workload,
    added: Sequence[Axiom],
    instances: Mapping[ClassExpression, Set[str]],
    types: Mapping[NamedIndividual, Set[str]],
    folder: Path,
    report: Report,
) -> None:
    """Role-free individuals cannot affect each other, so of those the first are enough."""
    told = list(workload.axioms())
    assertions = [each for each in told if isinstance(each, ClassAssertion)]
    others = [each for each in told if not isinstance(each, ClassAssertion)]
    operands = set[ClassExpression]().union(*(conjuncts(each.expression) for each in assertions))
    terms = [*others, *added, *instances, *operands]
    is_entangled = any(names_and_entanglement(each)[1] for each in terms)
    if not (is_entangled or any(isinstance(each, Assertion) for each in others)):
        sample = {each.individual for each in assertions[:_SAMPLE]}
        assertions = [each for each in assertions if each.individual in sample]
    kept = [*others, *assertions, *added]
    (path := folder / "checked.ofn").write_text(write_ontology(kept), encoding="utf-8")
    right = konclude.retrieve([path], list(instances), folder, list(types))
    known = {each.iri for each in individuals_in(kept) if isinstance(each, NamedIndividual)}
    report.check(
        map(write, instances), (each & known for each in instances.values()), right.instances
    )
    report.check(map(write, types), types.values(), right.types)
