"""Small asks about one KB, while the server loads a large file into another and realises it."""

import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import quantiles

from benchmarks import ours, wire
from benchmarks.measuring import timed
from benchmarks.report import Report, seconds
from protocol.owl.axioms import ClassAssertion, SubClassOf
from protocol.owl.terms import Class, NamedIndividual
from protocol.owl.xml_writer import write_element
from protocol.owllink.client import request

_SMALL = "urn:benchmark:small"
_PAUSE_SECONDS = 0.02
_CAT, _PET, _TOM = Class("urn:Cat"), Class("urn:Pet"), NamedIndividual("urn:tom")


def run(ontology: Path, folder: Path, report: Report) -> None:
    options = "--allow-load", str(ontology.resolve().parent)
    with ours.serving(folder / "busy.db", "auto", *options) as url, ThreadPoolExecutor() as pool:
        asker, loader = ours.Client(url), ours.Client(url)
        told = "".join(map(write_element, (SubClassOf(_CAT, _PET), ClassAssertion(_CAT, _TOM))))
        creations = (request("CreateKB", kb) for kb in (_SMALL, ours.KB))
        asker.owllink(*creations, request("Tell", _SMALL, told), request("Realize", _SMALL))
        for doing, work in (
            ("loading", wire.loading(ours.KB, ontology)),
            ("realising", request("Realize", ours.KB)),
        ):
            busy, waits = pool.submit(loader.owllink, work), list[float]()
            while not busy.done() or len(waits) < 2:
                wait, reply = timed(asker.instances, _PET, _SMALL)
                waits.append(wait)
                if wire.names_in(reply) != {_TOM.iri}:
                    report.problems.append(f"A small ask was answered wrongly while {doing}")
                time.sleep(_PAUSE_SECONDS)
            wire.responses(busy.result())
            cuts = quantiles(waits, n=100, method="inclusive")
            label = f"Small asks while {doing}: 99th percentile of {len(waits)}"
            report.row(label, f"{seconds(cuts[98])} (median {seconds(cuts[49])})")
