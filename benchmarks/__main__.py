"""Load an ontology and answer queries, with instancestore and then with Konclude."""

import argparse
import sys
import tempfile
from pathlib import Path

from benchmarks import konclude, ours
from benchmarks.measuring import measured
from benchmarks.workload import read_queries


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("ontology", type=Path, help="a file in OWL functional syntax")
    parser.add_argument("queries", type=Path, help="a table of class expressions and counts")
    parser.add_argument("--backend", action="append", help="may be repeated; auto by default")
    arguments = parser.parse_args()
    queries = read_queries(arguments.queries, arguments.ontology)
    expressions = [query.expression for query in queries]

    print("| Run | Time | Peak memory | Against Konclude |\n|---|---:|---:|---:|")
    problems = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        expected, rival = konclude.retrieve(arguments.ontology, expressions, folder)
        print(f"| Konclude alone: load and {len(queries)} queries | {rival} | |", flush=True)
        for number, backend in enumerate(arguments.backend or ["auto"]):
            db = folder / f"{number}.db"
            with measured() as loading:
                ours.load(arguments.ontology, db, backend)
            with measured() as asking, ours.serving(db, backend) as url:
                found = [ours.instances(url, expression) for expression in expressions]
            total = loading + asking
            time, memory = total.seconds / rival.seconds, total.peak_bytes / rival.peak_bytes
            print(f"| `{backend}`: load and realise | {loading} | |")
            print(f"| `{backend}`: restart and {len(queries)} queries | {asking} | |")
            print(f"| `{backend}`: both | {total} | {time:.2f}× time, {memory:.2f}× memory |")
            for query, right, answer in zip(queries, expected, found, strict=True):
                if answer != right or query.count not in (None, len(answer)):
                    problems.append(
                        f"{backend}: {query.text} has {len(answer)} instances; "
                        f"Konclude finds {len(right)} and the table says {query.count}"
                    )
    print("", *problems or ["Every answer equals Konclude's, and has its listed count."], sep="\n")
    return bool(problems)


sys.exit(main())
