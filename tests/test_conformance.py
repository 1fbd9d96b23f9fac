"""The conformance cases, against a real server process."""

import pytest

import conformance
from tests.outside import SHARED, program, shared
from tests.servers import serving

DATA = SHARED / "data"
CASES = conformance.cases(DATA if (DATA / "dig").exists() else None)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_case(case, server_url):
    assert conformance.run(case, server_url) == []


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
        public = public[::5]  # Each of HermiT's jobs starts a JVM.
    with serving(tmp_path / "store.db", "--backend", backend) as server:
        problems = {case.name: conformance.run(case, server.url) for case in public}
    assert {name: found for name, found in problems.items() if found} == {}
