"""LoadOntologies reads only what the operator allows."""

import asyncio

import pytest
from aiohttp import web

from protocol.errors import MalformedError, StoreError, UnknownKBError
from proxy.documents import Allowed
from proxy.endpoint import Endpoint
from proxy.loading import load_documents
from tests.rdf.reading import turtle

REFUSED = "--allow-load"


def ontology(individual, *imports):
    header = "".join(f"; owl:imports <{iri}>" for iri in imports)
    return turtle(f"[] a owl:Ontology {header} . :{individual} a :A .")


def catalog(iri, location):
    return f'<catalog><uri name="{iri}" uri="{location}"/></catalog>'


@pytest.fixture
async def load(kb):
    """Loads into the KB, and gives the individuals that it then has."""
    await kb.store.create(kb.iri)

    async def load(iris, allowed, mappings=None, imports=True):
        endpoint, entries = Endpoint(kb.store, None), list(map(str, allowed))
        await load_documents(endpoint, kb.iri, iris, mappings or {}, imports, Allowed(entries))
        return {iri.removeprefix("urn:x:") for iri in await kb.instances("owl:Thing")}

    return load


@pytest.fixture
def public(tmp_path):
    """A folder to allow, beside one whose name starts the same."""
    for name in ("public", "public-not"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "a.ttl").write_text(ontology(name))
    return tmp_path / "public"


@pytest.fixture
async def site(aiohttp_server):
    """A server on loopback that answers from `pages`, and lists the paths it was `asked`."""
    pages, asked = {}, []

    async def respond(request):
        asked.append(request.raw_path)
        match pages.get(request.path):
            case None:
                raise web.HTTPNotFound
            case str(text):
                return web.Response(text=text)
            case [location]:
                raise web.HTTPFound(location)
            case page:
                return web.Response(text=await page())

    app = web.Application()
    app.router.add_get("/{path:.*}", respond)
    server = await aiohttp_server(app, host="127.0.0.1")
    server.pages, server.asked, server.url = pages, asked, f"http://127.0.0.1:{server.port}"
    return server


async def test_nothing_is_allowed_by_default(load, public, site):
    for iri in ((public / "a.ttl").as_uri(), f"{site.url}/a"):
        with pytest.raises(StoreError, match=REFUSED):
            await load([iri], [])
    assert site.asked == []


@pytest.mark.parametrize("entry", ["", "/no/such/folder", "ftp://127.0.0.1/", "http://"])
def test_an_entry_that_allows_nothing_is_a_mistake(entry):
    with pytest.raises(StoreError, match="expected a folder or"):
        Allowed([entry])


async def test_mappings_and_catalogs_lead_to_allowed_files(load, public):
    (public / "top.ttl").write_text(ontology("top", "urn:mapped:a.ttl", "urn:listed"))
    (public / "b c.ttl").write_text(ontology("listed"))
    (public / "catalog-v001.xml").write_text(catalog("urn:listed", "b%20c.ttl"))
    mappings = {"urn:": "file:///elsewhere/", "urn:mapped:": f"{public.as_uri()}/"}
    assert await load(["urn:mapped:top.ttl"], [public], mappings, imports=False) == {"top"}
    del mappings["urn:"]
    assert await load(["urn:mapped:top.ttl"], [public], mappings) == {"top", "public", "listed"}


@pytest.mark.parametrize(
    "suffix",
    [
        "-not/a.ttl",
        "-not/absent.ttl",
        "/../public-not/a.ttl",
        "/%2e%2e/public-not/a.ttl",
        "/..%2Fpublic-not%2Fa.ttl",
        "/link.ttl",
        "/linked/a.ttl",
        "/a.ttl%00",
    ],
)
@pytest.mark.parametrize("route", ["direct", "mapping", "import", "catalog"])
async def test_no_route_leaves_the_folder(load, public, suffix, route):
    (public / "link.ttl").symlink_to("../public-not/a.ttl")
    (public / "linked").symlink_to("../public-not")
    outside, top = public.as_uri() + suffix, public / "top.ttl"
    top.write_text(ontology("top", outside if route == "import" else "urn:listed"))
    (public / "catalog-v001.xml").write_text(catalog("urn:listed", outside))
    iri = {"direct": outside, "mapping": "urn:mapped"}.get(route, top.as_uri())
    with pytest.raises(StoreError, match=REFUSED):
        await load([iri], [public], {"urn:mapped": outside})
    assert await load([], []) == set()


async def test_a_catalog_outside_the_folder_is_not_read(load, public):
    (public / "top.ttl").write_text(ontology("top", "urn:listed"))
    (public.parent / "private.xml").write_text(catalog("urn:listed", (public / "a.ttl").as_uri()))
    (public / "catalog-v001.xml").symlink_to("../private.xml")
    with pytest.raises(StoreError, match="imports urn:listed"):
        await load([(public / "top.ttl").as_uri()], [public])


async def test_imports_and_redirects_are_followed_within_a_prefix(load, site):
    site.pages["/public/a"] = ontology("a", "moved")
    site.pages["/public/moved"] = ["b"]
    site.pages["/public/b"] = ontology("b", "a")
    assert await load([f"{site.url}/public/a"], [f"{site.url}/public"]) == {"a", "b"}
    assert site.asked == ["/public/a", "/public/moved", "/public/b"]


async def test_an_import_that_the_kb_has_is_not_fetched(load, site):
    site.pages.update({"/a": ontology("a"), "/b": ontology("b", "a")})
    await load([f"{site.url}/a"], [site.url])
    assert await load([f"{site.url}/b"], [f"{site.url}/b"]) == {"a", "b"}
    assert site.asked == ["/a", "/b"]


@pytest.mark.parametrize(
    "path",
    [
        "/public-not/a",
        "/public/../private",
        "/public/%2E%2e/private",
        "/public/..%2fprivate",
        "/public/..%5Cprivate",
        "/public/%252e%252e/private",
        "/public/..;/private",
    ],
)
async def test_no_route_leaves_the_prefix(load, site, path):
    site.pages["/public/redirect"] = [site.url + path]
    site.pages["/public/import"] = ontology("a", site.url + path)
    for start in (path, "/public/redirect", "/public/import"):
        with pytest.raises(StoreError, match=REFUSED):
            await load([site.url + start], [f"{site.url}/public"])
    assert site.asked == ["/public/redirect", "/public/import"]


@pytest.mark.parametrize(
    ("iri", "is_allowed"),
    [
        ("HTTP://Example.ORG:80/a#b", True),
        ("http://example.org.example.net/a", False),
        ("http://example.org@example.net/a", False),
        ("http://example.org:81/a", False),
        ("https://example.org/a", False),
    ],
)
def test_a_prefix_is_one_origin(iri, is_allowed):
    assert bool(Allowed(["http://example.org"]).url(iri)) == is_allowed


async def test_a_failure_names_its_document(load, site, public):
    site.pages.update({"/loop": ["/loop"], "/bad": turtle(":a :b ."), "/file": [public.as_uri()]})
    for path, message in [("/absent", "HTTP 404"), ("/loop", "redirects"), ("/file", REFUSED)]:
        with pytest.raises(StoreError, match=f"{site.url}{path}.*{message}"):
            await load([site.url + path], [site.url, public])
    with pytest.raises(MalformedError, match=f"{site.url}/bad:2: "):
        await load([f"{site.url}/bad"], [site.url])


async def test_the_kb_must_exist(kb, public):
    iris, allowed = [(public / "a.ttl").as_uri()], Allowed([str(public)])
    with pytest.raises(UnknownKBError):
        await load_documents(Endpoint(kb.store, None), kb.iri, iris, {}, True, allowed)


async def test_a_slow_server_does_not_hold_up_tells(load, kb, site):
    async def page():
        await asyncio.wait_for(kb.tell("ClassAssertion(:A <urn:x:meanwhile>)"), 60)
        return ontology("slow")

    site.pages.update({"/a": ontology("a", "slow"), "/slow": page})
    assert await load([f"{site.url}/a"], [site.url]) == {"a", "meanwhile", "slow"}
