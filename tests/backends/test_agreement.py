"""Each reasoner agrees with another on the random jobs that `auto` would give it."""

import pytest

from protocol.errors import UnsupportedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl import vocabulary as v
from proxy.backends.factpp import FACTPP
from proxy.backends.hermit import HERMIT
from proxy.backends.job import Job
from proxy.backends.konclude import KONCLUDE
from proxy.backends.preparation import prepare
from proxy.backends.rustdl import RUSTDL
from proxy.backends.selection import LocalBackend, fastest_exact
from tests.backends.notation import A, B, C, a, d, either, has, r, sub
from tests.backends.random_jobs import entailments, random_job
from tests.outside import missing

ALL = (FACTPP, RUSTDL, KONCLUDE, HERMIT)


async def answer(reasoner, job):
    if not reasoner.command():
        missing(f"{reasoner.name} is not installed")
    return entailments(job, await LocalBackend(lambda _: [reasoner], 60).run(job))


@pytest.mark.parametrize(
    ("reasoner", "fragment", "jobs"),
    [
        (RUSTDL, "el+", 6),
        (RUSTDL, "el-chains-ranges", 6),
        (KONCLUDE, "shi", 6),
        (HERMIT, "nominals", 2),
        (HERMIT, "functional-values", 2),
    ],
    ids=lambda value: getattr(value, "name", value),
)
async def test_agrees_with_factpp(reasoner, fragment, jobs):
    compared = 0
    for seed in range(jobs):
        job = random_job(fragment, seed)
        try:
            prepared = prepare(job)
        except UnsupportedError:
            continue
        if not reasoner.obstacle(prepared) and reasoner.is_exact(prepared):
            assert await answer(reasoner, job) == await answer(FACTPP, job), seed
            compared += 1
    assert compared


LARGE = [sub(owl.Class(str(number)), A) for number in range(2000)]


@pytest.mark.parametrize(
    ("axioms", "expected"),
    [
        ([sub(A, B)], "FaCT++ rustdl Konclude HermiT"),
        ([*LARGE, sub(either(A, B), C)], "rustdl Konclude HermiT FaCT++"),
        ([*LARGE, sub(C, either(A, B))], "Konclude HermiT FaCT++"),
        ([sub(v.THING, either(A, B))], "FaCT++ HermiT"),
        ([sub(A, owl.ObjectMinCardinality(2, r, B))], "FaCT++ HermiT"),
        ([ax.ClassAssertion(has(1), a)], "FaCT++ HermiT"),
        ([ax.DataPropertyRange(d, v.INTEGER)], "HermiT"),
        ([sub(A, owl.ObjectHasSelf(r))], "HermiT"),
        ([ax.DisjointObjectProperties((r, owl.ObjectInverseOf(r)))], "HermiT"),
        ([sub(A, owl.ObjectHasValue(r, a))], "HermiT"),
    ],
)
def test_auto_orders_the_exact_reasoners(axioms, expected):
    assert [each.name for each in fastest_exact(ALL, prepare(Job(axioms)))] == expected.split()
