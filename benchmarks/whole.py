"""Konclude's own job: load an ontology, realise it and answer some queries."""

from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from benchmarks import konclude, ours, wire
from benchmarks.measuring import Cost, measured
from benchmarks.ours import Client
from benchmarks.report import Report
from benchmarks.wire import names_in
from benchmarks.workload import Query
from protocol.owllink.client import request


@dataclass
class OurJob:
    db: Path
    loading: Cost
    total: Cost
    instances: list[set[str]]


@dataclass
class Contest:
    queries: Sequence[Query]
    ours: OurJob
    rival: konclude.Findings

    def check(self, report: Report, context: str, found: Iterable[set[str]]) -> None:
        labels = (f"{context}, {query.text}" for query in self.queries)
        report.check(labels, found, self.rival.instances)

    def check_server(self, report: Report, context: str, client: Client) -> None:
        found = (names_in(client.instances(query.expression)) for query in self.queries)
        self.check(report, context, found)


def our_job(files: Sequence[Path], queries: Sequence[Query], db: Path) -> OurJob:
    """As Konclude does it: start, load the files by LoadOntologies, answer, and stop."""
    allowed = [word for each in files for word in ("--allow-load", str(each.resolve().parent))]
    requests = [request("CreateKB", ours.KB), *(wire.loading(ours.KB, each) for each in files)]
    with ExitStack() as server:
        with measured() as loading:
            client = Client(server.enter_context(ours.serving(db, "auto", *allowed)))
            wire.responses(client.owllink(*requests, request("Realize", ours.KB)))
        with measured() as asking, server:
            replies = [client.instances(query.expression) for query in queries]
    return OurJob(db, loading, loading + asking, list(map(names_in, replies)))


def contest(files: Sequence[Path], queries: Sequence[Query], db: Path, report: Report) -> Contest:
    rival = konclude.retrieve(files, [query.expression for query in queries], db.parent)
    result = Contest(queries, our_job(files, queries, db), rival)
    result.check(report, db.stem, result.ours.instances)
    for query, found in zip(queries, result.ours.instances, strict=True):
        if query.count not in (None, len(found)):
            report.problems.append(f"{query.text} has {len(found)} instances, not {query.count}")
    return result
