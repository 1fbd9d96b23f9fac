"""Load an ontology and retrieve instances over DIG, beside Konclude."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path
from statistics import median

from benchmarks import konclude, ours
from benchmarks.measuring import Cost, measured, row, table
from benchmarks.workload import Query, read_queries
from protocol.dig.writing import write_concept
from protocol.owl.axioms import ClassAssertion
from protocol.owl.terms import Class, ClassExpression, NamedIndividual


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("ontology", type=Path, help="a file in OWL functional syntax")
    parser.add_argument("queries", type=Path, help="a table of class expressions and counts")
    parser.add_argument("--backend", action="append", help="may be repeated; auto by default")


def run(arguments: Namespace, folder: Path) -> Iterator[str]:
    queries = read_queries(arguments.queries, arguments.ontology)
    expressions = [query.expression for query in queries]
    expected, rival = konclude.retrieve(arguments.ontology, expressions, folder)
    table("Run", "Time", "Peak memory", "Ratio")
    row(f"Konclude alone: load and {len(queries)} queries", rival, "")
    for number, backend in enumerate(arguments.backend or ["auto"]):
        db = folder / f"{number}.db"
        with measured() as loading:
            ours.load([arguments.ontology], db, backend)
        with ExitStack() as stack:
            with measured() as asking:
                url = stack.enter_context(ours.serving(db, backend))
                found = [ours.instances(url, expression) for expression in expressions]
            row(f"`{backend}`: load and realise", loading, "")
            row(f"`{backend}`: restart and {len(queries)} queries", asking, "")
            row(f"`{backend}`: both", loading + asking, (loading + asking).against(rival))
            yield from _attach(url, backend, queries, expected, loading)
            _change(url, backend, expressions)
        for query, right, answer in zip(queries, expected, found, strict=True):
            if answer != right or query.count not in (None, len(answer)):
                yield (
                    f"{backend}: {query.text} has {len(answer)} instances; "
                    f"Konclude finds {len(right)} and the table says {query.count}"
                )


def _attach(
    url: str, backend: str, queries: Sequence[Query], expected: Sequence[set[str]], loading: Cost
) -> Iterator[str]:
    """What an old tool does at /kb/NAME, with each query in turn as a class's definition."""
    url, defined, costs = f"{url}kb/{ours.NAME}", Class("urn:benchmark:defined"), []
    for query, right in zip(queries, expected, strict=True):
        if isinstance(query.expression, Class):
            continue
        definition = f"<equalc>{write_concept(defined)}{write_concept(query.expression)}</equalc>"
        with measured() as cost:
            kb = ours.post(url, "newKB").get("uri", "")
            ours.post(url, "tells", "<clearKB/>", kb)
            ours.post(url, "tells", definition, kb)
            found = ours.instances(url, defined, kb)
        ours.post(url, "releaseKB", kb=kb)
        costs.append(cost)
        if found != right:
            yield f"{backend}: a class defined as {query.text} has {len(found)} instances"
    peak = max((cost.peak_bytes for cost in costs), default=0)
    for name, pick in (("median", median), ("slowest", max)) if costs else ():
        cost = Cost(pick([each.seconds for each in costs]), peak)
        label = f"`{backend}`: attach, define a class, get its instances ({name} of {len(costs)})"
        row(label, cost, f"{cost.seconds / loading.seconds:.3f}× the load")


def _change(url: str, backend: str, expressions: Sequence[ClassExpression]) -> None:
    """One assertion at a time over OWLlink, each followed by an ask that needs it realised."""
    someone = NamedIndividual("urn:benchmark:someone")
    types = ("GetFlattenedTypes", someone)
    costs: dict[str, list[float]] = {"Tell": [], "Retract": []}
    for expression in expressions:
        for verb in costs:
            with measured() as cost:
                ours.owllink(url, (verb, ClassAssertion(expression, someone)), types)
            costs[verb].append(cost.seconds)
    for verb, seconds in costs.items():
        label = f"`{backend}`: {verb} one assertion, get its types (median of {len(seconds)})"
        row(label, f"{1000 * median(seconds):.0f} ms", "", "")
