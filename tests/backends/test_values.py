"""Data ranges on each backend, against an evaluator that tries every set of values."""

import os

import pytest

from protocol.owl import terms as owl
from protocol.owl import vocabulary as v
from tests.backends.notation import A, backend, d, entailed, has, sub
from tests.backends.random_jobs import entailments, random_job
from tests.backends.value_oracle import FLAVOURS, value_problem

SEEDS = int(os.environ.get("VALUE_SEEDS", "4"))


@pytest.mark.parametrize("spec", ["auto", "hermit", "factpp", "konclude"])
@pytest.mark.parametrize("flavour", FLAVOURS)
async def test_random_ranges(spec, flavour):
    wrong = []
    for seed in range(SEEDS):
        counting = seed % 2 and spec != "konclude"  # It refuses to count.
        job, expected = value_problem(flavour, seed, counting=counting, compound=seed // 2 % 2)
        if entailments(job, await backend(spec).run(job)) != expected:
            wrong.append(seed)
    assert wrong == []


async def test_a_value_is_of_no_other_datatype():
    names = "boolean string double float anyURI hexBinary base64Binary dateTime language"
    for name in names.split():
        other = owl.DataSomeValuesFrom(d, owl.Datatype(v.XSD + name))
        assert await entailed("hermit", sub(A, has(3)), sub(other, v.NOTHING)) == set(), name


async def test_counts_and_bounds_leave_a_job_consistent():
    job = random_job("data-counts", 18)
    by_hermit, by_factpp = [
        entailments(job, await backend(spec).run(job)) for spec in ("hermit", "factpp")
    ]
    assert by_hermit is not None
    assert by_hermit == by_factpp
