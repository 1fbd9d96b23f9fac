"""The server's log, in which a client's text cannot pass for a line, and the token never shows."""

import json
import logging

from aiohttp.http import HttpProcessingError

from protocol.escaping import on_one_line
from proxy.server.journal import Entry, current

log = logging.getLogger(__name__)

_LONGEST_LINE = 4000


def log_request(entry: Entry, client: str | None) -> None:
    level = logging.WARNING if entry.errors else logging.INFO
    if log.isEnabledFor(level):
        line = (
            f"{entry.protocol} client={client} status={entry.status} kb={_quoted(entry.kb)}"
            f' did="{entry.summary}" ms={entry.seconds * 1000:.1f} jobs={entry.jobs}'
        )
        if entry.errors:
            line += f" errors={entry.error_count} error={_quoted(entry.errors[0])}"
        log.log(level, "%s", line)


def log_to_stderr(token: str | None, *, quiet: bool) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(Lines(token))
    logging.basicConfig(handlers=[handler])
    logging.getLogger("proxy").setLevel(logging.WARNING if quiet else logging.INFO)


class Lines(logging.Formatter):
    """Each record starts at the margin, and the rest of it, a traceback, is indented."""

    def __init__(self, token: str | None) -> None:
        super().__init__()
        self._token = token

    def format(self, record: logging.LogRecord) -> str:
        request = f" #{entry.number}" if (entry := current.get()) else ""
        lines = [record.getMessage()]
        match record.exc_info:
            case (_, HttpProcessingError() as error, _):
                # Its text quotes the request, and so perhaps a part of the credentials.
                lines[0] += f": ill-formed HTTP ({type(error).__name__})"
            case (_, BaseException(), _):
                lines += self.formatException(record.exc_info).split("\n")
        text = "\n    ".join(map(self._harmless, lines))
        return f"{self.formatTime(record)} {record.levelname}{request} {text}"

    def _harmless(self, line: str) -> str:
        if self._token:
            line = line.replace(self._token, "[token]")
        if len(line) > _LONGEST_LINE:
            line = line[:_LONGEST_LINE] + "..."
        return on_one_line(line)


_quoted = json.JSONEncoder(ensure_ascii=False).encode
