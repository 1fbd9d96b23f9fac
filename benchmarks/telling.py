"""The ABox told over each protocol, beside lxml only parsing the same bytes."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path

from lxml import etree

from benchmarks import ours, wire
from benchmarks.measuring import timed
from benchmarks.report import Report
from benchmarks.whole import Contest
from benchmarks.workload import Workload
from protocol.dig.writing import write_concept
from protocol.errors import UnsupportedError
from protocol.owl.axioms import Assertion, Axiom, ClassAssertion
from protocol.owl.functional_writer import write_ontology
from protocol.owl.xml_writer import write_element
from protocol.owllink.client import request

_MESSAGE = 10_000


def run(workload: Workload, base: Contest, folder: Path, report: Report) -> None:
    axioms, tbox = list(workload.axioms()), folder / "tbox.ofn"
    abox = [each for each in axioms if isinstance(each, Assertion)]
    others = (each for each in axioms if not isinstance(each, Assertion))
    tbox.write_text(write_ontology(others), encoding="utf-8")
    for name, write in (("DIG", dig_messages), ("OWLlink", owllink_messages)):
        try:
            messages = list(write(abox))
        except UnsupportedError as error:
            report.row(f"The ABox told over {name}", str(error))
            continue
        ours.load([tbox], db := folder / f"{name}.db")
        telling = 0.0
        with ours.serving(db) as url:
            client = ours.Client(url)
            for message in messages:
                seconds, reply = timed(client.post, message)
                wire.responses(reply)
                telling += seconds
            base.check_server(report, f"Told over {name}", client)
        parsing = sum(timed(_parse, message)[0] for message in messages)
        size = sum(map(len, messages)) / 1e6
        report.share(f"The ABox over {name} ({size:,.0f} MB), against lxml", telling, parsing, 5, 2)


def dig_messages(abox: Sequence[Axiom]) -> Iterator[bytes]:
    concept = cache(write_concept)

    def write(axiom: Axiom) -> str:
        if not isinstance(axiom, ClassAssertion):
            return write_concept(axiom)
        individual = write_concept(axiom.individual)
        return f"<instanceof>{individual}{concept(axiom.expression)}</instanceof>"

    return (wire.dig("tells", content, ours.KB) for content in _contents(abox, write))


def owllink_messages(abox: Sequence[Axiom]) -> Iterator[bytes]:
    concept = cache(write_element)

    def write(axiom: Axiom) -> str:
        if not isinstance(axiom, ClassAssertion):
            return write_element(axiom)
        operands = concept(axiom.expression) + write_element(axiom.individual)
        return f"<owl:ClassAssertion>{operands}</owl:ClassAssertion>"

    return (wire.owllink([request("Tell", ours.KB, each)]) for each in _contents(abox, write))


def _contents(abox: Sequence[Axiom], write: Callable[[Axiom], str]) -> Iterator[str]:
    for start in range(0, len(abox), _MESSAGE):
        yield "\n".join(map(write, abox[start : start + _MESSAGE]))


def _parse(message: bytes) -> None:
    etree.fromstring(message)
