"""The token, other sites' pages, and a read-only server."""

import asyncio
from base64 import b64encode

import pytest
from typer.testing import CliRunner

from instancestore.commands.app import app
from protocol import messages as m
from protocol.errors import StoreError
from protocol.owl.terms import Class
from protocol.xml import local_name
from proxy.server.access import Access, check_exposure
from tests.dig_client import DigKB
from tests.owllink_client import OwllinkKB, element
from tests.servers import Server
from tests.terms import axioms

TOKEN = "s3cret+T0ken=="
HELLO = "<getIdentifier/>"
ASK = "kb/zoo/sparql?query=ASK{}"


def basic(credentials):
    return {"Authorization": f"Basic {b64encode(credentials.encode()).decode()}"}


@pytest.fixture
async def zoo(kb):
    kb.iri = "urn:instancestore:zoo"
    await kb.tell("ClassAssertion(:A :x)")
    return kb


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "", "192.0.2.1", "store.invalid", "127.0.0.1.x"])
def test_listening_elsewhere_is_refused_without_a_decision(host):
    with pytest.raises(StoreError, match="give --token, or --no-auth"):
        check_exposure(host, None, no_auth=False)
    check_exposure(host, TOKEN, no_auth=False)
    check_exposure(host, None, no_auth=True)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--host", "0.0.0.0"], "give --token, or --no-auth"),
        (["--token", TOKEN, "--no-auth"], "not both"),
        (["--token", ""], "--token must be"),
        (["--token", "kb"], "a route's name"),
        (["--token", f"{TOKEN}/ x"], "--token must be"),
    ],
)
def test_the_command_refuses_before_it_opens_anything(tmp_path, options, cause):
    # With this database, a guard that failed would still end the command before it listened.
    error = CliRunner().invoke(app, ["serve", "--db", str(tmp_path / "no/db"), *options]).exception
    assert cause in str(error)
    assert TOKEN not in str(error)


async def test_each_way_to_give_the_token(zoo, connect):
    client = await connect(access=Access(TOKEN))
    for prefix, headers in [
        ("/", {"Authorization": f"Bearer {TOKEN}"}),
        ("/", {"Authorization": f"bearer {TOKEN}", "Host": "store.example"}),
        ("/", basic(f"ann:{TOKEN}")),
        ("/", basic(f"{TOKEN}:")),
        (f"/{TOKEN}/", {}),
    ]:
        for path in ("", "any/path", "kb/zoo"):
            reply = await client.post(prefix + path, data="<newKB/>", headers=headers)
            assert "<kb uri=" in await reply.text()
        for path in ("", "health", "metrics", ASK):
            assert (await client.get(prefix + path, headers=headers)).status == 200
    assert "instancestore" in await (await client.post(f"/{TOKEN}", data=HELLO)).text()
    assert (await client.get(f"/{TOKEN}")).url.path == f"/{TOKEN}/"
    attached = Server(str(client.make_url(f"/{TOKEN}/kb/zoo")), None)
    assert await asyncio.to_thread(lambda: DigKB(attached).instances(Class("A"))) == {"x"}


async def test_without_the_token_only_health_answers(zoo, connect):
    client = await connect(access=Access(TOKEN))
    for prefix, headers in [
        ("/", {}),
        ("/", {"Authorization": f"Bearer {TOKEN[:-1]}"}),
        ("/", {"Authorization": "Bearer é"}),
        ("/", {"Authorization": "Basic é="}),
        ("/", basic(":")),
        (f"/{TOKEN}x/", {}),
        (f"/x/{TOKEN}/", {}),
        ("/health/", {}),
    ]:
        replies = [await client.get(prefix + p, headers=headers) for p in ("", "metrics", ASK)]
        for reply in [*replies, await client.post(prefix, data=HELLO, headers=headers)]:
            assert (reply.status, reply.headers["WWW-Authenticate"][:5]) == (401, "Basic")
            assert TOKEN[:-1] not in await reply.text()
    assert (await client.post("/health", data=HELLO)).status == 401
    assert (await client.get("/health")).status == 200


async def test_pages_of_other_sites_are_kept_out(zoo, connect):
    client = await connect(access=Access(hosts=["Store.example"]))
    here = f"127.0.0.1:{client.port}"

    async def statuses(**headers):
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        told = await client.post("/", data=HELLO, headers=headers)
        return {told.status, (await client.get(f"/{ASK}", headers=headers)).status}

    for origin in ("http://other.example", "null", "http://127.0.0.1:1", f"http://{here}.example"):
        assert await statuses(Origin=origin) == {403}
    for site in ("cross-site", "same-site"):
        assert await statuses(Sec_Fetch_Site=site, Sec_Fetch_Dest="document") == {403}
    for name in ("rebound.example", "localhost.example", "127.0.0.1.example", "a:b:c"):
        rebound = {"Host": name, "Origin": f"http://{name}"}
        assert await statuses(**rebound, Sec_Fetch_Site="same-origin") == {403}

    assert await statuses(Origin=f"http://{here}") == {200}
    for name in ("localhost:8080", "LOCALHOST.", "[::1]:80", "192.0.2.1", "store.example:1"):
        assert await statuses(Host=name) == {200}
    for destination, status in (("document", 200), ("iframe", 403)):
        link = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": destination}
        assert (await client.get("/", headers=link)).status == status


async def test_a_token_does_not_let_another_site_in(connect):
    client = await connect(access=Access(TOKEN))
    reply = await client.post(f"/{TOKEN}/", data=HELLO, headers={"Origin": "http://other.example"})
    assert reply.status == 403


async def test_read_only_keeps_stored_kbs_and_allows_snapshots(zoo, connect):
    server = Server(str((await connect(read_only=True)).make_url("/")), None)
    (y,), (x,) = axioms("ClassAssertion(:A :y)"), axioms("ClassAssertion(:A :x)")

    def use():
        for path in ("", "kb/zoo"):
            stored = OwllinkKB(server, zoo.iri, path)
            for response in stored.send(
                element("Tell", y, kb=zoo.iri),
                element("Retract", x, kb=zoo.iri),
                element("Set", "<Literal>false</Literal>", kb=zoo.iri, key="abbreviatesIRIs"),
                element("ReleaseKB", kb=zoo.iri),
            ):
                assert "--read-only" in response.get("error")
            assert "--read-only" in DigKB(server, zoo.iri, path).try_tell("<clearKB/>").text
            assert b"--read-only" in server.post(f'<releaseKB uri="{zoo.iri}"/>', path)
        assert b"--read-only" in server.post("<newKB/>")
        assert b"--read-only" in server.post("<tells/>")
        assert local_name(stored.send(element("CreateKB", kb=zoo.iri))[0]) == "KBError"

        private = OwllinkKB(server, path="kb/zoo").tell(y).retract(x)
        assert private.ask(m.Instances(Class("A"))) == {"y"}
        private.release()
        assert DigKB(server, path="kb/zoo").tell(y).instances(Class("A")) == {"x", "y"}
        assert DigKB(server, zoo.iri).instances(Class("A")) == {"x"}

    await asyncio.to_thread(use)
