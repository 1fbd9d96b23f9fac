"""Time and memory against the number of individuals, on generated data."""

from collections.abc import Mapping
from pathlib import Path

from benchmarks import go_data
from benchmarks.measuring import Cost
from benchmarks.report import Report
from benchmarks.whole import OurJob, contest, our_job
from benchmarks.workload import Workload


def run(size: int, classes: int, seed: int, folder: Path, out: Path, report: Report) -> None:
    """Konclude stops at `size`, for its memory. Larger answers are checked on those individuals."""
    ontology, table = folder / "growing.ofn", folder / "growing.tsv"
    ours: dict[int, OurJob] = {}
    rival: dict[int, Cost] = {}
    for count in (size // 10, size // 3, size, 10 * size):
        go_data.write(ontology, table, count, classes, seed)
        queries, db = Workload.of(ontology, table, folder).queries, folder / f"{count}.db"
        if count <= size:
            largest = contest([ontology], queries, db, report)
            ours[count], rival[count] = largest.ours, largest.rival.cost
        else:
            ours[count], known = our_job([ontology], queries, db), go_data.individuals(size)
            largest.check(report, db.stem, (each & known for each in ours[count].instances))
        db.unlink()
    report.share(f"{size:,} generated: whole job", ours[size].total.seconds, rival[size].seconds)
    large, small = ours[10 * size].loading, ours[size].loading
    report.share(f"Load {10 * size:,} generated, against a tenth", large.seconds, small.seconds, 12)
    report.memory("Its peak memory", large, small, 1.5)
    totals = {count: job.total for count, job in ours.items()}
    _plot({"instancestore": totals, "Konclude": rival}, out / "performance.png")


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
