"""What standing between a tool and its reasoner costs, on classification alone."""

from collections.abc import Callable, Iterator
from io import BytesIO
from pathlib import Path
from statistics import median

from benchmarks import konclude, ours, wire
from benchmarks.measuring import timed
from benchmarks.report import Report, seconds, verdict
from conformance.dig.conversation import Conversation
from conformance.dig.recorded import transcript_cases
from protocol.dig.requests import Tells, read_request
from protocol.owl.axioms import Axiom
from protocol.owl.functional_writer import write_ontology
from protocol.owllink.client import read_hierarchy, request
from protocol.xml import Element

_REPEATS = 5
_BACKENDS = ("konclude", "auto")


def protege(transcripts: Path, folder: Path, report: Report) -> None:
    """The whole recorded session. Konclude has no DIG, so it is given the tells as a file."""
    (session,) = (c for c in transcript_cases(transcripts) if c.name.endswith("people-pets"))
    assert isinstance(session, Conversation)
    told = folder / "protege.ofn"
    told.write_text(write_ontology(_told(session)), encoding="utf-8")
    asks = [request(tag, konclude.KB) for tag in ("GetSubClassHierarchy", "Realize")]

    def replay(client: ours.Client) -> float:
        waits = []

        def post(body: bytes, _: str) -> tuple[int, bytes]:
            wait, reply = timed(client.post, body)
            waits.append(wait)
            return 200, reply

        report.problems += session.play(post)
        return sum(waits[: len(session.exchanges)])

    _compare("Protégé's session", told, asks, replay, folder, report)


def galen(ontology: Path, folder: Path, report: Report) -> None:
    asks = [request("GetSubClassHierarchy", konclude.KB)]
    right = _edges(konclude.ask([ontology], asks, folder)[0][0])

    def classify(client: ours.Client) -> float:
        creation, release = (request(tag, konclude.KB) for tag in ("CreateKB", "ReleaseKB"))
        wait, reply = timed(client.owllink, creation, wire.loading(konclude.KB, ontology), *asks)
        client.owllink(release)
        report.check([ontology.name], [_edges(wire.responses(reply)[-1])], [right])
        return wait

    _compare("Classify GALEN", ontology, asks, classify, folder, report)


def _compare(
    label: str,
    ontology: Path,
    asks: list[str],
    through_us: Callable[[ours.Client], float],
    folder: Path,
    report: Report,
) -> None:
    options = "--allow-load", str(ontology.resolve().parent)
    for backend in _BACKENDS:
        with ours.serving(folder / "middle.db", backend, *options) as url:
            client = ours.Client(url)
            pairs = [
                (through_us(client), konclude.ask([ontology], asks, folder)[1].seconds)
                for _ in range(_REPEATS)
            ]
        proxied, alone = map(median, zip(*pairs, strict=True))
        report.row(
            f"{label}, `--backend {backend}`",
            *(seconds(proxied), seconds(alone), f"{proxied / alone:.2f}×"),
            f"1.5× or +0.2 s {verdict(proxied <= max(1.5 * alone, alone + 0.2))}",
        )


def _told(session: Conversation) -> Iterator[Axiom]:
    for exchange in session.exchanges:
        if isinstance(tells := read_request(BytesIO(exchange.request)), Tells):
            yield from (each for each in tells.read(set()) if isinstance(each, Axiom))


def _edges(response: Element) -> set[str]:
    pairs = read_hierarchy(response).pairs
    return {f"{sorted(sub)} < {sorted(sup)}" for sup, subs in pairs for sub in subs}
