"""Load LUBM-shaped data and answer its SPARQL queries, beside Konclude."""

import re
import time
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Mapping
from pathlib import Path
from statistics import median

from benchmarks import konclude, lubm_data, ours
from benchmarks.measuring import measured, row, table

_REPEATS = 15
# A query that names an individual, as opposed to a namespace.
_ANCHOR = re.compile(r"<http://[^>]*[^#]>")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("lubm", type=Path, help="a folder with univ-bench.owl.xml and queries/")
    parser.add_argument("--universities", type=int, default=20)


def run(arguments: Namespace, folder: Path) -> Iterator[str]:
    ontology, most = arguments.lubm / "univ-bench.owl.xml", arguments.universities
    queries = {path.stem: path.read_text() for path in sorted(arguments.lubm.glob("queries/*.rq"))}
    anchored = {name: text for name, text in queries.items() if _ANCHOR.search(text)}

    lubm_data.write(folder / "data.ofn", most)
    expected, rival = konclude.select([ontology, folder / "data.ofn"], queries.values(), folder)
    table("Run", "Time", "Peak memory", "Ratio")
    row(f"Konclude alone: load {most} universities and {len(queries)} queries", rival, "")

    loads, latencies, tenth = {}, {}, max(1, most // 10)
    for size in sorted({1, tenth, most}):
        triples, db = lubm_data.write(folder / "data.ttl", size), folder / f"{size}.db"
        with measured() as loads[size]:
            ours.load([ontology, folder / "data.ttl"], db)
        growth = (
            f"{loads[size].seconds / loads[tenth].seconds:.1f}× that of {tenth}"
            if size > tenth
            else ""
        )
        row(f"Load and realise {size} ({triples:,} triples)", loads[size], growth)
        with ours.serving(db) as url:
            latencies[size] = _latencies(url, anchored)

    with measured() as asking, ours.serving(db) as url:
        found = [ours.select(url, text) for text in queries.values()]
    row(f"Restart and {len(queries)} queries", asking, "")
    row("Load and queries", loads[most] + asking, (loads[most] + asking).against(rival))

    table("Anchored query", "1 university", f"{most} universities", "Ratio")
    for name in anchored:
        small, large = latencies[1][name], latencies[most][name]
        row(name, f"{1000 * small:.0f} ms", f"{1000 * large:.0f} ms", f"{large / small:.2f}×")
    for name, right, answer in zip(queries, expected, found, strict=True):
        if set(answer) != right or len(answer) != len(right):
            yield f"{name} has {len(answer)} solutions; Konclude finds {len(right)}"


def _latencies(url: str, queries: Mapping[str, str]) -> dict[str, float]:
    def seconds(text: str) -> float:
        start = time.perf_counter()
        ours.select(url, text)
        return time.perf_counter() - start

    return {name: median(seconds(text) for _ in range(_REPEATS)) for name, text in queries.items()}
