"""Each benchmark prints a table, and fails if an answer is wrong."""

import argparse
import sys
import tempfile
from pathlib import Path

from benchmarks import compare, lubm, sharing


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    commands = parser.add_subparsers(required=True)
    for module in (compare, lubm, sharing):
        command = commands.add_parser(module.__name__.rpartition(".")[2], help=module.__doc__)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        problems = list(arguments.run(arguments, Path(folder)))
    print("", *problems or ["Every answer is right."], sep="\n")
    return bool(problems)


sys.exit(main())
