"""The command line: how it starts, and how it ends when something goes wrong."""

import gc
import os
import re
import signal
import sys
from collections.abc import Sequence

from instancestore.interpreter import tune
from instancestore.output import remark
from protocol.errors import StoreError

INTERRUPTED = 128 + signal.SIGINT


def main() -> None:
    tune()
    status = run(sys.argv[1:])
    try:
        sys.stdout.flush()
    except OSError:
        # Python would try again as it exits, and complain at length.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = status or 1
    gc.freeze()  # Spares a last search for cycles among all that is cached.
    sys.exit(status)


def run(arguments: Sequence[str]) -> int:
    """The exit status. A failure is one line on standard error."""
    try:
        status = _dispatch(arguments)
    except KeyboardInterrupt:
        status = INTERRUPTED
    except (StoreError, OSError) as error:
        return _fail(str(error), 1)
    return _fail("interrupted", status) if status == INTERRUPTED else status


def _dispatch(arguments: Sequence[str]) -> int:
    # Imported here, so that Ctrl-C is handled from the first moment.
    from typer import TyperException

    from instancestore.commands.app import app

    for argument in arguments:
        # Python keeps undecodable bytes as surrogates, which only the name of a file may hold.
        if re.search("[\ud800-\udfff]", argument) and not os.path.lexists(argument):
            raise StoreError(f"{argument!a} is not valid {sys.getfilesystemencoding()}")
    try:
        return app(list(arguments), "instancestore", standalone_mode=False) or 0
    except TyperException as error:
        # A group that is given no command has shown its help, and has no more to say.
        if fault := " ".join(error.format_message().split()).rstrip("."):
            command = getattr(getattr(error, "ctx", None), "command_path", "instancestore")
            return _fail(f"{fault} (see `{command} --help`)", error.exit_code)
        return error.exit_code


def _fail(message: str, status: int) -> int:
    remark(message)
    return status
