"""What people do with a loaded KB: change it a little, restart, and ask new things.

The changes stay until all is asked, so that one further run of Konclude can check every answer.
"""

from collections.abc import Iterable
from pathlib import Path
from statistics import median

from benchmarks import checking, ours
from benchmarks.measuring import timed
from benchmarks.report import Report
from benchmarks.sampling import DEFINED, Sampler
from benchmarks.whole import Contest
from benchmarks.wire import names_in, responses
from benchmarks.workload import Workload
from protocol.dig.writing import write_concept
from protocol.owl.axioms import Axiom, ClassAssertion
from protocol.owl.functional_writer import write
from protocol.owl.terms import Class, ClassExpression, NamedIndividual, Term
from protocol.owl.xml_writer import write_element
from protocol.owllink.client import request

_MOVES, _NEWCOMERS, _RESTARTS, _EXPRESSIONS, _ATTACHMENTS = 5, 21, 5, 50, 5

Replies = dict[ClassExpression, bytes]


def run(workload: Workload, base: Contest, sampler: Sampler, folder: Path, report: Report) -> None:
    db, whole, load = base.ours.db, base.rival.cost.seconds, base.ours.loading.seconds
    moves = dict(sampler.move() for _ in range(_MOVES))
    newcomers = {
        NamedIndividual(f"urn:benchmark:newcomer{n}"): sampler.description()
        for n in range(_NEWCOMERS)
    }
    assertions = [ClassAssertion(told, each) for each, told in newcomers.items()]
    replies: Replies = {}

    with ours.serving(db) as url:
        client = ours.Client(url)
        client.unabbreviated()
        before = [names_in(client.instances(query)) for query in moves.values()]
        adding = [_change(client, "Tell", *move) for move in moves.items()]
        told = [timed(client.owllink, _ask("Tell", each), _types(each)) for each in assertions]
        replies |= {query: client.instances(query) for query in moves.values()}
    restarts = [_restart(db, sampler.expression(), replies) for _ in range(_RESTARTS)]
    with ours.serving(db) as url:
        client, asking = ours.Client(url), []
        for query in [sampler.expression() for _ in range(_EXPRESSIONS)]:
            seconds, replies[query] = timed(client.instances, query)
            asking.append(seconds)
        tool = ours.Client(url, f"/kb/{ours.NAME}")
        attaching = [_attach(tool, sampler.expression(), replies) for _ in range(_ATTACHMENTS)]
        responses(client.owllink(*(_ask("Retract", each) for each in assertions)))
        retracting = [_change(client, "Retract", *move) for move in moves.items()]
        restored = (names_in(client.instances(query)) for query in moves.values())
        report.check(map(write, moves), restored, before)
        base.check_server(report, "After the retractions", client)

    report.speedup("Restart and answer a new expression", median(restarts), whole, 20, 100)
    report.speedup("An expression never seen before", median(asking), whole, 100, 1000)
    report.speedup("Tell a new description, ask its types", _median(told), whole, 200, 2000)
    report.share("Add a low TBox axiom and ask, against our load", _median(adding), load, 0.1, 0.02)
    report.share("Retract it and ask, against our load", _median(retracting), load, 0.1, 0.02)
    report.share("Attach, define a class and ask, against our load", median(attaching), load)

    instances = {query: names_in(reply) for query, reply in replies.items()}
    types = {each: names_in(reply) for each, (_, reply) in zip(newcomers, told, strict=True)}
    checking.check(workload, [*moves, *assertions], instances, types, folder, report)
    # Konclude has seen the KB with all the moves. With only some, an answer is between two bounds.
    for changed in (adding, retracting):
        for (axiom, query), least, (_, reply) in zip(moves.items(), before, changed, strict=True):
            if not least <= names_in(reply) <= instances[query]:
                report.problems.append(f"A wrong answer after a change of {write(axiom)}")


def _median(timings: Iterable[tuple[float, bytes]]) -> float:
    return median(seconds for seconds, _ in timings)


def _change(
    client: ours.Client, verb: str, axiom: Axiom, query: ClassExpression
) -> tuple[float, bytes]:
    changing, acknowledgement = timed(client.owllink, _ask(verb, axiom))
    responses(acknowledgement)
    asking, reply = timed(client.instances, query)
    return changing + asking, reply


def _restart(db: Path, query: ClassExpression, replies: Replies) -> float:
    server = ours.serving(db)
    starting, url = timed(server.__enter__)
    try:
        asking, replies[query] = timed(ours.Client(url).instances, query)
    finally:
        server.__exit__(None, None, None)
    return starting + asking


def _attach(tool: ours.Client, query: ClassExpression, replies: Replies) -> float:
    """What an old tool does at /kb/NAME."""
    defined = Class(DEFINED)

    def define_and_ask() -> str:
        kb = responses(tool.dig("newKB"))[0].get("uri", "")
        tool.dig("tells", "<clearKB/>", kb)
        tool.dig("tells", f"<equalc>{write_concept(defined)}{write_concept(query)}</equalc>", kb)
        replies[query] = tool.instances(defined, kb)
        return kb

    seconds, kb = timed(define_and_ask)
    tool.dig("releaseKB", kb=kb)
    return seconds


def _ask(tag: str, term: Term) -> str:
    return request(tag, ours.KB, write_element(term))


def _types(assertion: ClassAssertion) -> str:
    return _ask("GetFlattenedTypes", assertion.individual)
