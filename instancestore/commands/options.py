"""The options that several commands share."""

from typing import Annotated, Any

import typer


def option(name: str, help: str, **limits: Any) -> Any:
    variable = f"INSTANCESTORE_{name.upper().replace('-', '_')}"
    return typer.Option(f"--{name}", envvar=variable, help=help, **limits)


Db = Annotated[str, option("db", "The SQLite file that holds the KBs.")]
Backend = Annotated[
    str, option("backend", "auto, embedded, konclude, factpp, hermit, owllink:URL or dig:URL.")
]
JobTimeout = Annotated[
    float, option("job-timeout", "Seconds a reasoner may take over one job.", min=0.001)
]

DB = "instancestore.db"
JOB_TIMEOUT = 600.0
