"""Small asks about one KB, while the server loads a large file into another and realises it."""

import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from pathlib import Path
from statistics import quantiles

from benchmarks import ours, wire
from benchmarks.measuring import timed
from benchmarks.report import Report, seconds
from protocol.owl.axioms import ClassAssertion, DisjointClasses, SubClassOf
from protocol.owl.normal import intersection
from protocol.owl.terms import Class, NamedIndividual, ObjectComplementOf
from protocol.owl.xml_writer import write_element
from protocol.owllink.client import request

_SMALL = "urn:benchmark:small"
_PAUSE_SECONDS = 0.02
_CAT, _DOG, _PET = Class("urn:Cat"), Class("urn:Dog"), Class("urn:Pet")
_TOM = NamedIndividual("urn:tom")
_TOLD = (SubClassOf(_CAT, _PET), DisjointClasses((_CAT, _DOG)), ClassAssertion(_CAT, _TOM))


def run(ontology: Path, folder: Path, report: Report) -> None:
    options = "--allow-load", str(ontology.resolve().parent)
    with ours.serving(folder / "busy.db", "auto", *options) as url, ThreadPoolExecutor() as pool:
        asker, loader = ours.Client(url), ours.Client(url)
        told, numbers = "".join(map(write_element, _TOLD)), count()
        creations = (request("CreateKB", kb) for kb in (_SMALL, ours.KB))
        asker.owllink(*creations, request("Tell", _SMALL, told), request("Realize", _SMALL))
        for doing, work in (
            ("loading", wire.loading(ours.KB, ontology)),
            ("realising", request("Realize", ours.KB)),
        ):
            busy, stored, reasoned = pool.submit(loader.owllink, work), list[float](), list[float]()
            while not busy.done() or len(stored) < 2:
                # The stored types settle the first query, and the second needs a job.
                other = ObjectComplementOf(intersection([_DOG, Class(f"urn:new{next(numbers)}")]))
                for query, waits in ((_PET, stored), (other, reasoned)):
                    wait, reply = timed(asker.instances, query, _SMALL)
                    waits.append(wait)
                    if wire.names_in(reply) != {_TOM.iri}:
                        report.problems.append(f"A small ask was answered wrongly while {doing}")
                    time.sleep(_PAUSE_SECONDS)
            wire.responses(busy.result())
            for kind, waits in (("stored", stored), ("reasoned", reasoned)):
                cuts = quantiles(waits, n=100, method="inclusive")
                label = f"Small {kind} asks while {doing}: 99th percentile of {len(waits)}"
                report.row(label, f"{seconds(cuts[98])} (median {seconds(cuts[49])})")
