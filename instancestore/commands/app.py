"""All the commands as one program."""

from typing import Annotated

import typer

import instancestore
from instancestore.commands import asking, kbs, maintenance, serving, telling

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for group in (serving, telling, asking, maintenance):
    app.add_typer(group.commands)
app.add_typer(kbs.commands, name="kb")


def _show_version(is_wanted: bool) -> None:
    if is_wanted:
        print(f"instancestore {instancestore.__version__}")
        raise typer.Exit


@app.callback()
def _program(
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """A reasoner proxy that keeps OWL individuals in a database."""
