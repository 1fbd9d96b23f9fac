"""Konclude holding the whole ABox, by its best route: a loaded file and named query classes."""

import subprocess
import threading
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil
from lxml import etree

from benchmarks.measuring import Cost, measured
from benchmarks.wire import iris_in, loading, responses
from protocol.owl.axioms import SubClassOf
from protocol.owl.functional_writer import write_ontology
from protocol.owl.terms import Class, ClassExpression, Entity, NamedIndividual
from protocol.owl.xml_writer import write_element
from protocol.owllink import client
from protocol.xml import Element

KB = "urn:kb"
_QUERY = "urn:benchmark:query"
_IDLE_SECONDS = 5


@dataclass
class Findings:
    instances: list[set[str]]
    types: list[set[str]]
    cost: Cost


def retrieve(
    files: Iterable[Path],
    queries: Sequence[ClassExpression],
    folder: Path,
    individuals: Sequence[NamedIndividual] = (),
    limit: float | None = None,
) -> Findings:
    """The instances of each query, and the types of each individual.

    Each query goes below a name. Konclude is slower if it defines the name, and can then deadlock.
    Raises TimeoutExpired after `limit` seconds.
    """
    names = [Class(f"{_QUERY}{n}") for n in range(len(queries))]
    inclusions = folder / "queries.ofn"
    inclusions.write_text(write_ontology(map(SubClassOf, queries, names)), encoding="utf-8")
    asks = [_flattened("Instances", each) for each in names]
    asks += [_flattened("Types", each) for each in individuals]
    replies, cost = ask([*files, inclusions], asks, folder, limit)
    found = [{iri for iri in iris_in(each) if not iri.startswith(_QUERY)} for each in replies]
    return Findings(found[: len(names)], found[len(names) :], cost)


def ask(
    files: Sequence[Path], asks: Iterable[str], folder: Path, limit: float | None = None
) -> tuple[list[Element], Cost]:
    """The responses to OWLlink requests about `KB`, which holds the files."""
    requests = [client.request("CreateKB", KB), *(loading(KB, each) for each in files), *asks]
    (folder / "request.xml").write_text(client.message(requests), encoding="utf-8")
    cost = _run(folder, "owllinkfile", "-i", "request.xml", limit=limit)
    return responses((folder / "reply.xml").read_bytes())[1 + len(files) :], cost


def _flattened(what: str, entity: Entity) -> str:
    tag = f"GetFlattened{what}"
    return f'<{tag} kb="{KB}" direct="false">{write_element(entity)}</{tag}>'


def select(
    files: Iterable[Path], queries: Iterable[str], folder: Path
) -> tuple[list[set[tuple[str, ...]]], Cost]:
    """The solutions of each SPARQL query, with values in the order of the variables' names."""
    loads = [f"LOAD <file:{path.resolve()}>" for path in files]
    (folder / "request.rq").write_text("\n".join([*loads, *queries]), encoding="utf-8")
    cost = _run(folder, "sparqlfile", "-s", "request.rq")
    # It writes one document after another.
    documents = (folder / "reply.xml").read_bytes().split(b"<?xml")[1:]
    return [_solutions(etree.fromstring(b"<?xml" + each)) for each in documents], cost


def _solutions(document: etree._Element) -> set[tuple[str, ...]]:
    return {
        tuple(binding[0].text or "" for binding in sorted(result, key=lambda b: b.get("name", "")))
        for result in document.iter("{*}result")
    }


def _run(folder: Path, mode: str, *arguments: str, limit: float | None = None) -> Cost:
    command = ["Konclude", mode, "-w", "2", *arguments, "-o", "reply.xml"]
    with (
        measured() as cost,
        subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL) as child,
    ):
        threading.Thread(target=_end_if_idle, args=[child.pid], daemon=True).start()
        try:
            status = child.wait(limit)
        finally:
            child.kill()
        if status:
            raise SystemExit(f"Konclude crashed, or hung and was ended (status {status})")
    return cost


def _end_if_idle(pid: int) -> None:
    """It deadlocks on some inputs."""
    before = -1.0
    with suppress(psutil.NoSuchProcess):
        child = psutil.Process(pid)
        while (used := child.cpu_times().user) > before + 0.02:
            before = used
            time.sleep(_IDLE_SECONDS)
        child.kill()
