"""The limits on what a client sends."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Limits:
    body_megabytes: int = 4096
    depth: int = 256
    """libxml2 refuses more than this default."""
    entity_characters: int = 100_000
    idle_seconds: float = 300.0
