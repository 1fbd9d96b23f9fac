"""The comparison with Konclude, on little data."""

import subprocess
import sys

from benchmarks import go_data
from benchmarks.report import Report
from benchmarks.workload import Workload
from protocol.owl.axioms import ClassAssertion
from tests.outside import PROJECT, program, slow


def generated(folder, individuals, seed=1):
    ontology, table = folder / "data.ofn", folder / "queries.tsv"
    go_data.write(ontology, table, individuals, 300, seed)
    return list(Workload.of(ontology, table, folder).axioms())


def test_more_generated_data_begins_with_less(tmp_path):
    small = generated(tmp_path, 1500)
    assert generated(tmp_path, 2000)[: len(small)] == small != generated(tmp_path, 1500, seed=2)
    described = {each.individual.iri for each in small if isinstance(each, ClassAssertion)}
    assert described == go_data.individuals(range(1500))


def test_a_difference_from_konclude_is_reported():
    report = Report()
    report.check(["same", "other"], [{"a"}, {"a", "b"}], [{"a"}, {"a", "c", "d"}])
    assert report.problems == ["other: of Konclude's 3 answers we lack 2, and we add 1"]


@slow
def test_every_part_runs_and_agrees_with_konclude(tmp_path):
    program("Konclude")
    command = [sys.executable, "-m", "benchmarks", "compare", "--individuals", "5000"]
    subprocess.run([*command, "--out", tmp_path], cwd=PROJECT, check=True)
    assert {each.name for each in tmp_path.iterdir()} == {"table.md", "performance.png"}
