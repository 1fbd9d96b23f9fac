"""The whole job again, with axioms added that take the TBox beyond EL."""

from pathlib import Path
from subprocess import TimeoutExpired

from benchmarks import checking, konclude
from benchmarks.report import Report, seconds
from benchmarks.sampling import DEFINED, Sampler
from benchmarks.whole import Contest, our_job
from benchmarks.workload import Query, Workload
from protocol.owl.axioms import Axiom, SubClassOf
from protocol.owl.functional_writer import write_ontology
from protocol.owl.terms import Class
from proxy.backends.inclusions import as_inclusions

_OF_EACH_KIND = 100


def run(workload: Workload, sampler: Sampler, limit: float, folder: Path, report: Report) -> None:
    """If Konclude takes more than `limit` seconds, it checks our answers on a sample."""
    hardening, defined = sampler.hardening(_OF_EACH_KIND)
    queries = [*workload.queries, *(Query(each.iri, each) for each in defined)]
    expressions, added = [query.expression for query in queries], list[Axiom]()
    for kind, axioms in (
        ("definitions and disjointness axioms", hardening),
        ("coverings as well", sampler.coverings(_OF_EACH_KIND)),
    ):
        added += axioms
        label, path = f"With {len(axioms)} {kind}", folder / f"harder{len(added)}.ofn"
        path.write_text(write_ontology(added), encoding="utf-8")
        ours = our_job([workload.ontology, path], queries, path.with_suffix(".db"))
        path.write_text(write_ontology(eased := _eased(added)), encoding="utf-8")
        files = [workload.ontology, path]
        try:
            rival = konclude.retrieve(files, expressions, folder, limit=limit)
        except TimeoutExpired:
            ratio = f"under {ours.total.seconds / limit:.2f}×"
            report.row(label, seconds(ours.total.seconds), f"over {limit:g} s", ratio)
            report.row("Its peak memory", f"{ours.total.peak_bytes / 1e6:,.0f} MB")
            found = dict(zip(expressions, ours.instances, strict=True))
            checking.check(workload, eased, found, {}, folder, report)
        else:
            Contest(queries, ours, rival).check(report, label, ours.instances)
            report.share(label, ours.total.seconds, rival.cost.seconds)
            report.memory("Its peak memory", ours.total, rival.cost)


def _eased(axioms: list[Axiom]) -> list[Axiom]:
    """Konclude deadlocks on these definitions, so it gets only the half that finds instances.

    Nothing else concludes the defined names, so every query keeps its answer.
    """

    def is_needless(axiom: Axiom) -> bool:
        match axiom:
            case SubClassOf(Class(iri)):
                return iri.startswith(DEFINED)
        return False

    return [each for each in as_inclusions(axioms) if not is_needless(each)]
