"""Recorded traffic. Requests are replayed byte for byte, but for the KB's URI."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from conformance.case import Case
from conformance.dig.answers import parse
from conformance.dig.conversation import Conversation, Exchange
from conformance.dig.corrections import Recording, corrected

_CONTENT_TYPE = re.compile(r"^content-type: *(.*\S)", re.IGNORECASE | re.MULTILINE)


def transcript_cases(directory: Path) -> list[Case]:
    """Each client's session with Pellet or, where Pellet recorded none, with FaCT++."""
    cases = []
    for session in sorted(directory.iterdir()):
        for server in ("pellet", "factpp"):
            if (folder := session / server).is_dir():
                content_type = _CONTENT_TYPE.findall((folder / "headers.txt").read_text())[0]
                name = f"dig/recorded/{session.name}"
                cases.append(_case(name, server, [*_recordings(folder)], content_type))
                break
    return cases


def probe_cases(path: Path) -> list[Case]:
    """Requests that try the corners of the protocol, with Pellet's replies."""
    recordings_by_case = defaultdict(list)
    with path.open(encoding="utf-8") as lines:
        for number, probe in enumerate(map(json.loads, lines), 1):
            recordings_by_case[probe["case"]].append(
                Recording(f"line {number}", probe["request"].encode(), probe["response"].encode())
            )
    return [
        _case(f"dig/probes/{name}", "pellet", recordings, "text/xml")
        for name, recordings in recordings_by_case.items()
    ]


def _recordings(folder: Path) -> Iterator[Recording]:
    for request in sorted(folder.glob("*.request.xml")):
        reply = request.with_name(request.name.replace("request", "response"))
        yield Recording(request.name, request.read_bytes(), reply.read_bytes())


def _case(name: str, server: str, recordings: list[Recording], content_type: str) -> Case:
    exchanges = []
    for recording, expected in zip(recordings, corrected(name, server, recordings), strict=True):
        creates = None
        if any(answer.kind == "kb" for _, answer in expected.answers):
            creates = parse(recording.reply)[0].get("uri")
        exchanges.append(
            Exchange(recording.label, recording.request, expected, content_type, creates)
        )
    return Conversation(name, exchanges)
