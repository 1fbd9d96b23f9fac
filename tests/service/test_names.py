"""Awkward names come back as they were told, whatever they pass through."""

import asyncio

import pytest

from protocol import messages as m
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.vocabulary import STRING
from proxy.documents import Allowed
from proxy.server.app import Options, application
from tests.backends.notation import PROGRAMS, SPECS, either
from tests.dig_client import DigKB
from tests.outside import program, slow
from tests.owllink_client import OwllinkKB, element
from tests.servers import Server
from tests.stores import opened

# Digits that do not compress, since PostgreSQL would squeeze a repeated letter into its index.
LONG = "".join(f"{hash((n, 7)) % 16**8:08x}" for n in range(1250))
AWKWARD = [
    "\"double\" 'single' `back`",
    "<a>&amp;]]>",
    " spaces  all over ",
    "line\nfeed\r\nreturn\ttab",
    "Ελληνικά 日本語 עברית 🦓 e\u0301 é",
    "'); DROP TABLE kbs; -- %s :name $1 ? \\ | (",
    LONG + "a",
    LONG + "b",
]
NAMES = [start + name for name in AWKWARD for start in ("", "http://example.org/#")]
OTHERS = [*SPECS[1:], "dig:", "owllink:"]


def exercise(kb):
    """Each name is a class, a role and an individual, and only reasoning by cases finds them."""
    classes, individuals = (list(map(kind, NAMES)) for kind in (owl.Class, owl.NamedIndividual))
    roles, pet = list(map(owl.ObjectProperty, NAMES)), owl.Class("Pet")
    told = []
    for n, individual in enumerate(individuals):
        told += [
            ax.SubClassOf(classes[n], pet),
            ax.ClassAssertion(either(classes[n], classes[n - 1]), individual),
            ax.ObjectPropertyAssertion(roles[n], individual, individuals[n - 1]),
            ax.DataPropertyAssertion(
                owl.DataProperty(LONG), individual, owl.Literal(str(n), STRING)
            ),
        ]
    kb.tell(*told)
    pets, children, *rest = kb.ask_all(
        [
            m.Instances(pet),
            m.ClassKin(pet, m.Kin.CHILDREN),
            *(m.Instances(either(classes[n], classes[n - 1])) for n in range(len(NAMES))),
            *map(m.Fillers, individuals, roles),
            *(m.PropertyKin(role, m.Kin.EQUIVALENTS) for role in roles),
            *(m.Values(each, owl.DataProperty(LONG)) for each in individuals),
        ]
    )
    assert pets == set(NAMES)
    assert children == {frozenset({name}) for name in NAMES}
    assert rest == [
        *({name} for name in NAMES),
        *({NAMES[n - 1]} for n in range(len(NAMES))),
        *({frozenset({name})} for name in NAMES),
        *({owl.Literal(str(n), STRING)} for n in range(len(NAMES))),
    ]


@pytest.mark.parametrize("backend", ["auto", *(pytest.param(each, marks=slow) for each in OTHERS)])
async def test_names_come_back_unchanged(any_db, backend, aiohttp_server, request):
    if backend in PROGRAMS:
        program(PROGRAMS[backend])
    if backend.endswith(":"):
        backend += request.getfixturevalue("server_url")
    async with opened(any_db, backend) as stored:
        site = await aiohttp_server(application(stored.store, Options("1", False, Allowed(()))))
        server = Server(str(site.make_url("/")), None)
        for client in (DigKB, OwllinkKB):
            await asyncio.to_thread(lambda client=client: exercise(client(server)))
        assert stored.jobs


async def test_the_names_of_kbs_and_prefixes_come_back_unchanged(any_db, aiohttp_server):
    def use(name):
        prefix, iri = element("Prefix", name="p", fullIRI=name), name[-1000:]
        kb = OwllinkKB(server, iri)
        created, prefixes, description = kb.send(
            element("CreateKB", prefix, kb=iri, name=name),
            element("GetPrefixes", kb=iri),
            "<GetDescription/>",
        )
        assert created.get("kb") == iri, created.get("error")
        assert {"name": "p", "fullIRI": name} in [dict(each.attrib) for each in prefixes]
        assert {"kb": iri, "name": name} in [dict(each.attrib) for each in description]
        assert DigKB(server, iri).tell('<defconcept name="A"/>').try_tell() is None

    async with opened(any_db) as stored:
        site = await aiohttp_server(application(stored.store, Options("1", False, Allowed(()))))
        server = Server(str(site.make_url("/")), None)
        for name in AWKWARD:
            await asyncio.to_thread(use, f"urn:{name}")
