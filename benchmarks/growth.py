"""Time and memory against the number of individuals, on generated data."""

from collections import deque
from collections.abc import Mapping
from itertools import chain, takewhile
from operator import or_
from pathlib import Path

from benchmarks import go_data, konclude
from benchmarks.measuring import Cost
from benchmarks.report import Report
from benchmarks.whole import OurJob, contest, our_job
from benchmarks.workload import Workload


def run(size: int, classes: int, seed: int, folder: Path, out: Path, report: Report) -> None:
    """Konclude stops at `size`, for its memory. Of more, it checks the first and the last."""
    ontology, table = folder / "growing.ofn", folder / "growing.tsv"
    ours: dict[int, OurJob] = {}
    rival: dict[int, Cost] = {}
    for count in (size // 10, size, 10 * size):
        go_data.write(ontology, table, count, classes, seed)
        queries, db = Workload.of(ontology, table, folder).queries, folder / f"{count}.db"
        if count <= size:
            largest = contest([ontology], queries, db, report)
            ours[count], rival[count] = largest.ours, largest.rival.cost
        else:
            ours[count] = job = our_job([ontology], queries, db)
            ending = _last_of(ontology, size // 10, folder / "ending.ofn")
            late = konclude.retrieve([ending], [query.expression for query in queries], folder)
            known = go_data.individuals(chain(range(size), range(count - size // 10, count)))
            report.check(
                (f"{db.stem}, {query.text}" for query in queries),
                (each & known for each in job.instances),
                map(or_, largest.rival.instances, late.instances),
            )
        db.unlink()
    report.share(f"{size:,} generated: whole job", ours[size].total.seconds, rival[size].seconds)
    large, small = ours[10 * size].loading, ours[size].loading
    report.share(f"Load {10 * size:,} generated, against a tenth", large.seconds, small.seconds, 12)
    report.memory("Its peak memory", large, small, 1.5)
    totals = {count: job.total for count, job in ours.items()}
    _plot({"instancestore": totals, "Konclude": rival}, out / "performance.png")


def _last_of(ontology: Path, individuals: int, target: Path) -> Path:
    """The generated TBox with only the last individuals."""
    with ontology.open() as source, target.open("w") as file:
        file.writelines(takewhile(lambda line: not line.startswith("ClassAssertion"), source))
        file.writelines(deque(source, maxlen=individuals + 1))
    return target


def _plot(costs: Mapping[str, Mapping[int, Cost]], path: Path) -> None:
    from matplotlib.figure import Figure
    from matplotlib.ticker import LogLocator, NullFormatter

    figure = Figure(figsize=(9, 3.4), layout="constrained")
    time, memory = figure.subplots(1, 2)
    for name, by_size in costs.items():
        time.loglog(list(by_size), [each.seconds for each in by_size.values()], "o-", label=name)
        memory.loglog(list(by_size), [each.peak_bytes / 1e6 for each in by_size.values()], "o-")
    time.set(title="Load, realise and answer the queries", ylabel="seconds")
    memory.set(title="Peak memory, all processes", ylabel="MB")
    time.legend(frameon=False)
    for axes in (time, memory):
        axes.set_xlabel("individuals")
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axes.grid(alpha=0.3)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter("{x:,.0f}")
            axis.set_minor_formatter(NullFormatter())
    figure.savefig(path, dpi=100)
