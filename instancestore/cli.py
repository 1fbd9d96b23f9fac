"""The command line."""

import gc
import sys

import typer

from instancestore.commands import asking, maintenance, serving, telling
from protocol.errors import StoreError

app = typer.Typer(
    help="A reasoner proxy that keeps OWL individuals in a database.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for group in (serving, telling, asking, maintenance):
    app.add_typer(group.commands)


def main() -> None:
    # Terms hold no cycles, and collecting after every few hundred would dominate a large load.
    gc.set_threshold(200_000, 50, 100)
    # Threads that wait on the database need the interpreter only briefly, but need it soon.
    sys.setswitchinterval(0.0005)
    # Expressions may nest 256 deep, and each level takes several frames.
    sys.setrecursionlimit(5000)
    try:
        app()
    except StoreError as error:
        print(f"instancestore: {error}", file=sys.stderr)
        sys.exit(1)
