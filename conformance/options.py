"""The command line that both runners share."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Protocol, TypeVar


class _Named(Protocol):
    @property
    def name(self) -> str: ...


T = TypeVar("T", bound=_Named)


def read_options(program: str, *, needs_folders: bool = False) -> tuple[ArgumentParser, Namespace]:
    parser = ArgumentParser(prog=program, description="Check a reasoner's answers over HTTP.")
    parser.add_argument("url", help="the server, such as http://127.0.0.1:8080/")
    parser.add_argument("names", nargs="*", help="run only the cases whose name holds one of these")
    for flag, meaning in {
        "--data": "the directory with dig/ and owllink/",
        "--documents": "a folder to write ontologies to, which the server may load",
    }.items():
        parser.add_argument(flag, type=Path, required=needs_folders, help=meaning)
    options = parser.parse_intermixed_args()
    if not options.url.startswith(("http://", "https://")):
        parser.error("the URL must begin with http:// or https://")
    if options.documents and not options.documents.is_dir():
        parser.error(f"{options.documents} is not a folder")
    return parser, options


def chosen(parser: ArgumentParser, options: Namespace, read: Callable[[], Sequence[T]]) -> list[T]:
    """The cases that the command line names, or all."""
    try:
        known = read()
    except OSError as error:
        parser.error(f"cannot read the cases: {error}")
    for name in options.names:
        if not any(name in case.name for case in known):
            parser.error(f"no case has {name!r} in its name")
    return [case for case in known if any(name in case.name for name in options.names or [""])]
