"""The cases of Pellet's DIG test suite, in which each ask's id begins with its answer."""

from pathlib import Path

from conformance.case import Case
from conformance.dig.answers import NAMESPACE, Answer, parse, response, responses
from conformance.dig.conversation import KB, Conversation, Exchange, new_kb


def public_cases(directory: Path) -> list[Case]:
    return [_case(folder) for folder in sorted(directory.iterdir()) if folder.is_dir()]


def _case(folder: Path) -> Case:
    tells, asks = _wrap("tells", folder / "kb.xmlf"), _wrap("asks", folder / "queries.xmlf")
    ids = [ask.get("id", "") for ask in parse(asks)]
    expected = responses((key, Answer(_truth(key))) for key in ids)
    return Conversation(
        f"dig/public/{folder.name}",
        [
            new_kb(),
            Exchange("tells", tells, response(Answer("ok"))),
            Exchange("asks", asks, expected),
        ],
    )


def _wrap(root: str, fragment: Path) -> bytes:
    opening = f'<{root} xmlns="{NAMESPACE}" uri="{KB}">'
    return opening.encode() + fragment.read_bytes() + f"</{root}>".encode()


def _truth(key: str) -> str:
    if not key.startswith(("true", "false")):
        raise ValueError(f"the id {key!r} does not begin with an answer")
    return "true" if key.startswith("true") else "false"
