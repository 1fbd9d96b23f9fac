"""Gathering the OWLlink cases."""

from pathlib import Path

from conformance.owllink.conversation import Conversation, Setting
from conformance.owllink.own import own_cases
from conformance.owllink.recorded import example_cases, transcript_cases
from conformance.owllink.rules import read_schema


def owllink_cases(data: Path | None, documents: Path | None) -> list[Conversation]:
    setting = Setting(read_schema(data / "schemas/local-owllink.xsd") if data else None, documents)
    found = own_cases(Path(__file__).parent.parent / "cases/owllink", setting)
    if data is not None:
        found += transcript_cases(data / "transcripts", setting)
        found += example_cases(data / "cases/racer", setting)
    return [case for case in found if documents or not case.documents]
