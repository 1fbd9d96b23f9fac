"""Text between elements, which neither protocol gives a meaning."""

from protocol.errors import MalformedError


def refuse_text(text: str | None) -> None:
    if text and not text.isspace():
        raise MalformedError(f"stray text {text.strip()[:40]!r}")
