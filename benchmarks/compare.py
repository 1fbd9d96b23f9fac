"""Run instancestore and Konclude on the same input, and write the table and the plot."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks import go_data, growth, harder, latency, middle, reading, telling, working
from benchmarks.report import Report
from benchmarks.sampling import Sampler, TooLittleError
from benchmarks.whole import contest
from benchmarks.workload import Workload

_PARTS = ("whole", "working", "reading", "telling", "harder", "latency", "middle", "growth")
_GALEN = Path("/usr/share/doc/konclude/examples/Tests/galen.owl.xml")
_TRANSCRIPTS = Path(__file__).parents[2] / "shared/data/dig/transcripts"


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("ontology", type=Path, nargs="?", help="any ontology file; generated if none is given")
    add("queries", type=Path, nargs="?", help="a table of class expressions, and perhaps counts")
    add("--only", nargs="+", choices=_PARTS, default=_PARTS, help="the parts to run")
    add("--individuals", type=int, default=500_000, help="how many to generate")
    add("--classes", type=int, default=go_data.CLASSES, help="how many to generate")
    add("--seed", type=int, default=1)
    add("--out", type=Path, default=Path(), help="the folder for table.md and performance.png")
    add("--limit", type=float, default=900, help="Konclude's seconds for a harder TBox")
    add("--galen", type=Path, default=_GALEN)
    add("--transcripts", type=Path, default=_TRANSCRIPTS, help="recorded DIG traffic")


def run(arguments: Namespace, folder: Path) -> Iterator[str]:
    report = Report()
    arguments.out.mkdir(parents=True, exist_ok=True)
    try:
        _run_parts(arguments, folder, report)
    except SystemExit as failure:
        report.problems.append(f"The run ended early: {failure}")
    (arguments.out / "table.md").write_text("\n".join(report.lines) + "\n", encoding="utf-8")
    yield from report.problems


def _run_parts(arguments: Namespace, folder: Path, report: Report) -> None:
    parts, seed = set(arguments.only), arguments.seed
    if parts - {"middle", "growth"}:
        _on_workload(_workload(arguments, folder), arguments, folder, report)
    if "middle" in parts:
        for part, path in (
            (middle.protege, arguments.transcripts),
            (middle.galen, arguments.galen),
        ):
            if path.exists():
                part(path, folder, report)
            else:
                report.row(f"{path.name} is missing", "not run")
    if "growth" in parts:
        growth.run(arguments.individuals, arguments.classes, seed, folder, arguments.out, report)


def _workload(arguments: Namespace, folder: Path) -> Workload:
    ontology, queries = arguments.ontology, arguments.queries
    if ontology is None:
        ontology, queries = folder / "generated.ofn", folder / "generated.tsv"
        go_data.write(ontology, queries, arguments.individuals, arguments.classes, arguments.seed)
    elif queries is None:
        raise SystemExit("Give a table of queries after the ontology")
    return Workload.of(ontology, queries, folder)


def _on_workload(workload: Workload, arguments: Namespace, folder: Path, report: Report) -> None:
    parts, seed = set(arguments.only), arguments.seed
    if parts - {"harder", "latency", "middle", "growth"}:
        base = contest([workload.ontology], workload.queries, folder / "whole.db", report)
        ours, rival = base.ours.total, base.rival.cost
        label = f"Load, realise and answer the {len(workload.queries)} queries"
        report.share(label, ours.seconds, rival.seconds, 0.5, 0.1)
        report.memory("Peak memory", ours, rival, 0.25, 0.1)
    if "working" in parts:
        with _if_enough("Changes and new expressions", report):
            working.run(workload, base, Sampler(workload.axioms(), seed), folder, report)
    if "reading" in parts:
        reading.run(base, report)
    if "telling" in parts:
        telling.run(workload, base, folder, report)
    if "harder" in parts:
        with _if_enough("A harder TBox", report):
            harder.run(workload, Sampler(workload.axioms(), seed), arguments.limit, folder, report)
    if "latency" in parts:
        latency.run(workload.ontology, folder, report)


@contextmanager
def _if_enough(part: str, report: Report) -> Iterator[None]:
    try:
        yield
    except TooLittleError as error:
        report.row(part, f"not run: the ontology has {error}")
