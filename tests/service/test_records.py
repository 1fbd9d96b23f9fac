"""Health, metrics, the journal and the log."""

import logging
import sqlite3
from contextlib import closing

from prometheus_client.parser import text_string_to_metric_families

from proxy.server.app import TRAFFIC
from proxy.server.journal import Entry, Journal
from proxy.server.logs import Lines
from tests.owllink_client import element, message
from tests.service.wire import metric


async def test_health_fails_when_the_database_does(connect, tmp_path):
    client = await connect()
    assert (await client.get("/health")).status == 200
    with closing(sqlite3.connect(tmp_path / "store.db")) as database:
        database.execute("ALTER TABLE kbs RENAME TO gone")
    reply = await client.get("/health")
    assert (reply.status, await reply.text()) == (503, "The database cannot be read\n")


async def test_errors_inside_replies_reach_the_journal_and_the_metrics(connect):
    client = await connect()
    name = "&lt;error message=&quot;forged&quot;"
    for body in (
        f'<tells><defindividual name="{name}"/></tells>',
        '<asks><allIndividuals id="a"/><allIndividuals id="b"/></asks>',
        '<asks><allIndividuals id="a"/><dance id="b"/></asks>',
        message(element("CreateKB", kb="urn:a"), element("IsKBSatisfiable", kb="urn:<é>")),
    ):
        assert (await client.post("/", data=body)).status == 200
    await client.get("/kb/absent/sparql?query=ASK{}")
    await client.get("/health")

    sparql, owllink, failed, asked, told = client.app[TRAFFIC].journal.recent()
    assert (told.kb, told.summary, told.errors) == ("urn:instancestore:default", "tell", [])
    assert ("2 Instances" in asked.summary, asked.errors) == (True, [])
    assert (failed.protocol, "<dance>" in failed.errors[0]) == ("dig", True)
    assert (owllink.kbs, owllink.errors) == (["urn:a", "urn:<é>"], ["Unknown KB: urn:<é>"])
    assert (sparql.status, sparql.errors) == (404, ["Unknown KB: urn:instancestore:absent"])

    text = await (await client.get("/metrics")).text()
    assert "instancestore_requests" in {each.name for each in text_string_to_metric_families(text)}
    assert metric(text, 'requests_total{protocol="dig",result="ok"') == 2
    assert metric(text, 'requests_total{protocol="dig",result="error"') == 1
    assert metric(text, 'request_seconds_bucket{le="+Inf"') == 6
    assert "urn:" not in text


def test_the_journal_is_bounded():
    journal, entry = Journal(), Entry(0)
    for number in range(1000):
        journal.add(Entry(number))
        entry.touch(f"{number}" * 10_000)
        entry.fail(f"{number}" * 10_000)
    assert [each.number for each in journal.recent()] == list(range(999, 799, -1))
    assert (entry.error_count, len(repr(entry)) < 6000) == (1000, True)


async def test_repairs_and_refusals_are_logged(connect, caplog):
    caplog.set_level(logging.INFO, "proxy")
    client = await connect()
    empty = '<and/><catom name="é"/>'
    await client.post("/", data=f"<tells><equalc>{empty}</equalc></tells>".encode("latin-1"))
    await client.post("/", data='<asks><satisfiable id="q"><or/></satisfiable></asks>')
    await client.post("/", data="<tells><impliesc/><dance/></tells>")
    await client.post("/", data=message(element("Tell", "<owl:SubClassOf/>", kb="urn:none")))
    for remark in (
        "windows-1252",
        "an empty <and>",
        "an empty <or>",
        "<dance>",
        "Unknown KB: urn:none",
    ):
        assert remark in caplog.text


def test_no_text_can_forge_a_line_or_show_the_token():
    forged = "a\n2030-01-01 INFO b\r\x1b[2K\u2028\x85\u202e s3cret"
    try:
        raise ValueError(forged)
    except ValueError as error:
        record = logging.makeLogRecord({"msg": forged, "exc_info": (ValueError, error, None)})
    first, *rest = Lines("s3cret").format(record).splitlines()
    assert first.endswith(r"a\n2030-01-01 INFO b\r\x1b[2K\u2028\x85\u202e [token]")
    assert rest
    assert all(line[0] == " " and line.isprintable() and "s3cret" not in line for line in rest)
