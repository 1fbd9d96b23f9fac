"""Crashes, hangs and cancellation, with a script standing in for the reasoner that misbehaves."""

import asyncio
import os
import shutil
import sys
import tempfile
from contextlib import suppress

import psutil
import pytest

from protocol.errors import BackendError
from protocol.owl import terms as owl
from protocol.owl.axioms import DisjointClasses
from proxy.backends.job import Job
from proxy.backends.selection import select_backend
from tests.backends.notation import A, B, entailed, sub
from tests.outside import PROJECT, program

JOB = Job([sub(A, B)])


@pytest.fixture
def jobs(tmp_path, monkeypatch):
    """The folder in which job folders are made."""
    folder = tmp_path / "job folders"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    monkeypatch.setenv("TMPDIR", str(folder))
    return folder


@pytest.fixture
def install(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")

    def install(name, script):
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)

    return install


@pytest.fixture
def hanging(tmp_path, install):
    """Makes FaCT++ hang, and gives a function that waits for its process."""
    note = tmp_path / "pid"
    install("FaCT++", f"echo $$ > pid; mv pid '{note}'; exec sleep 600")

    async def started():
        await until(note.exists)
        return int(note.read_text())

    return started


async def until(condition):
    async with asyncio.timeout(60):
        while not condition():
            await asyncio.sleep(0.01)


def is_gone(pid):
    with suppress(psutil.NoSuchProcess):
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    return True


@pytest.mark.parametrize(
    ("spec", "name", "script", "message"),
    [
        ("factpp", "FaCT++", "kill -SEGV $$", "FaCT.. failed: Segmentation fault"),
        ("factpp", "FaCT++", "echo 'bad :C2' >&2; exit 3", "exit status 3: bad [AB]$"),
        ("factpp", "FaCT++", "true", "FaCT.. failed: it wrote no answer"),
        ("factpp", "FaCT++", "{real} \"$@\"; sed -i.old '$d' Taxonomy.log", "leaves out"),
        ("konclude", "Konclude", "echo '<ResponseMessage>' > response.xml", "cut short"),
        ("konclude", "Konclude", "echo '<ResponseMessage/>' > response.xml", "unanswered"),
    ],
)
async def test_a_failure_is_an_error(jobs, install, spec, name, script, message):
    install(name, script.format(real=program(name)) if "{real}" in script else script)
    with pytest.raises(BackendError, match=message):
        await select_backend(spec, 60).run(JOB)
    assert not list(jobs.iterdir())


@pytest.mark.parametrize("script", ["kill -SEGV $$", "exec sleep 600"])
async def test_auto_turns_to_the_next_reasoner(jobs, install, script):
    install("FaCT++", script)
    assert await entailed("auto", sub(A, B)) == {("A", "B")}
    assert not list(jobs.iterdir())


async def test_a_time_out_leaves_nothing(jobs, hanging):
    with pytest.raises(BackendError, match=r"FaCT.. gave no answer within the time limit of 1 s"):
        await select_backend("factpp", 1).run(JOB)
    assert not psutil.pid_exists(await hanging())
    assert not list(jobs.iterdir())


async def test_cancellation_leaves_nothing(jobs, hanging):
    task = asyncio.create_task(select_backend("factpp", 600).run(JOB))
    pid = await hanging()
    task.cancel()
    with pytest.raises(asyncio.CancelledError):
        await task
    assert not psutil.pid_exists(pid)
    assert not list(jobs.iterdir())


async def test_a_killed_parent_leaves_nothing(jobs, hanging):
    code = (
        "import asyncio; from proxy.backends.selection import Job, select_backend;"
        "asyncio.run(select_backend('factpp', 600).run(Job([])))"
    )
    parent = await asyncio.create_subprocess_exec(sys.executable, "-c", code, cwd=PROJECT)
    try:
        pid = await hanging()
    finally:
        parent.kill()
        await parent.wait()
    await until(lambda: is_gone(pid) and not list(jobs.iterdir()))


@pytest.mark.parametrize("spec", ["hermit", "embedded"])
async def test_the_folder_may_have_a_space_in_its_name(jobs, spec):
    assert await entailed(spec, sub(A, B)) == {("A", "B")}
    assert not list(jobs.iterdir())


@pytest.mark.parametrize("spec", ["konclude", "factpp"])
async def test_a_missing_reasoner(monkeypatch, spec):
    monkeypatch.setattr(shutil, "which", lambda name: None)
    with pytest.raises(BackendError, match=r"is not installed.*apt install"):
        select_backend(spec, 60)
    assert await entailed("auto", sub(A, B)) == {("A", "B")}


def hermits():
    return [p for p in psutil.Process().children() if "hermit_child" in " ".join(p.cmdline())]


def pigeonhole(holes):
    """Satisfiable only if one more pigeon than holes fits, which takes HermiT ages to refute."""
    pigeons = [[owl.Class(f"P{p}in{h}") for h in range(holes)] for p in range(holes + 1)]
    housed = [sub(A, owl.ObjectUnionOf(frozenset(row))) for row in pigeons]
    return Job([*housed, *(DisjointClasses(column) for column in zip(*pigeons, strict=True))])


async def test_hermit_stays_for_the_next_job_and_is_replaced_if_it_dies():
    assert await entailed("hermit", sub(A, B)) == {("A", "B")}
    first = hermits()
    assert await entailed("hermit", sub(B, A)) == {("B", "A")}
    assert hermits() == first != []
    for process in first:
        process.kill()
        await until(lambda pid=process.pid: is_gone(pid) and psutil.Process(pid).num_threads() == 1)
    assert await entailed("hermit", sub(A, B)) == {("A", "B")}


async def test_a_time_out_ends_hermit(jobs):
    await entailed("hermit", sub(A, B))
    before = len(hermits())
    with pytest.raises(BackendError, match="HermiT gave no answer"):
        await select_backend("hermit", 0.5).run(pigeonhole(14))
    assert len(hermits()) == before - 1
    assert not list(jobs.iterdir())


async def test_hermit_does_not_outlive_a_killed_parent(jobs):
    code = (
        "import asyncio; from tests.backends.test_processes import *;"
        "asyncio.run(select_backend('hermit', 600).run(pigeonhole(14)))"
    )
    parent = await asyncio.create_subprocess_exec(sys.executable, "-c", code, cwd=PROJECT)
    try:
        await until(
            lambda: sum(sum(p.cpu_times()) for p in psutil.Process(parent.pid).children()) > 1
        )
        children = psutil.Process(parent.pid).children()
    finally:
        parent.kill()
        await parent.wait()
    await until(lambda: all(is_gone(each.pid) for each in children) and not list(jobs.iterdir()))


async def test_a_reasoner_does_not_inherit_the_token(install, monkeypatch):
    install("FaCT++", 'echo "[$INSTANCESTORE_TOKEN] [$LANG]" >&2; exit 1')
    monkeypatch.setenv("INSTANCESTORE_TOKEN", "secret")
    monkeypatch.setenv("LANG", "C")
    with pytest.raises(BackendError, match=r"\[\] \[C\]"):
        await select_backend("factpp", 60).run(JOB)


async def test_the_memory_limit_ends_hermit(jobs):
    with pytest.raises(BackendError, match="memory limit of 30 MB"):
        await select_backend("hermit", 60, 30).run(pigeonhole(14))
    assert not list(jobs.iterdir())
