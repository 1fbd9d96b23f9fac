"""The options that several commands share."""

from collections.abc import Callable, Sequence
from contextlib import AbstractAsyncContextManager
from typing import TYPE_CHECKING, Annotated, Any

import typer

from instancestore.defaults import JOB_TIMEOUT

if TYPE_CHECKING:
    from proxy.backends.job import Backend
    from proxy.store import Store


def option(name: str, help: str, **limits: Any) -> Any:
    variable = f"INSTANCESTORE_{name.upper().replace('-', '_')}"
    return typer.Option(f"--{name}", envvar=variable, help=help, **limits)


Db = Annotated[str, option("db", "The SQLite file, or the postgresql:// URL, that holds the KBs.")]
Backends = Annotated[
    list[str] | None,
    option(
        "backend",
        "auto, embedded, konclude, factpp, hermit, owllink:URL or dig:URL. Repeat it to pool URLs.",
        show_default="auto",
    ),
]
JobMemory = Annotated[
    int | None,
    option(
        "job-memory",
        "Megabytes a local reasoner may take for one job.",
        min=1,
        show_default="3/4 of the machine's",
    ),
]
JobTimeout = Annotated[
    float, option("job-timeout", "Seconds a reasoner may take over one job.", min=0.001)
]


def open_store(
    db: str,
    backends: Sequence[str] | None = None,
    job_timeout: float = JOB_TIMEOUT,
    job_memory: int | None = None,
    through: "Callable[[Backend], Backend]" = lambda backend: backend,
    **settings: Any,
) -> "AbstractAsyncContextManager[Store]":
    """The store that the shared options describe.

    `through` may put something in front of the backend. `settings` are those of `Store.open`.
    """
    from proxy.backends.selection import select_backend
    from proxy.store import Store

    backend = select_backend(backends or "auto", job_timeout, job_memory)
    return Store.open(db, through(backend), **settings)
