"""The conformance cases, against a real server process."""

from pathlib import Path

import pytest

import conformance
from tests.outside import SHARED, program, shared, slow
from tests.servers import serving

DATA = SHARED / "data" if (SHARED / "data/dig").exists() else None
CASES = conformance.cases(DATA, Path())
# These make HermiT test each of the primer's properties against each other, or on each pair.
SLOW = ("owllink/examples/IndividualQueries", "owllink/examples/PropertyQueries")


@pytest.fixture(scope="module")
def play(request, tmp_path_factory):
    documents = tmp_path_factory.mktemp("documents")
    cases = {case.name: case for case in conformance.cases(DATA, documents)}
    db = tmp_path_factory.mktemp("conformance") / "store.db"
    if request.param == "postgresql":
        db = request.getfixturevalue("create_postgres_database")()
    with serving(db, "--allow-load", str(documents)) as server:
        yield lambda name: conformance.run(cases[name], server.url)


@pytest.mark.parametrize(
    ("play", "name"),
    [
        pytest.param(db, case.name, marks=[slow] * (case.name in SLOW or n % every > 0))
        # On PostgreSQL a sample, to keep the suite quick.
        for db, every in (("sqlite", 1), ("postgresql", 24))
        for n, case in enumerate(CASES)
    ],
    indirect=["play"],
    scope="module",
)
def test_case(name, play):
    assert play(name) == []


@pytest.mark.parametrize(
    ("backend", "executable"), [("konclude", "Konclude"), ("factpp", "FaCT++"), ("embedded", None)]
)
def test_public_cases_on_each_backend(backend, executable, tmp_path):
    shared("data/dig")
    if executable:
        program(executable)
    public = [case for case in CASES if case.name.startswith("dig/public/")]
    assert len(public) == 27
    if backend == "embedded":
        public = public[::5]  # A sample, to keep the suite quick.
    with serving(tmp_path / "store.db", "--backend", backend) as server:
        problems = {case.name: conformance.run(case, server.url) for case in public}
    assert {name: found for name, found in problems.items() if found} == {}
