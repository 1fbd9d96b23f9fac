"""Protocol and entailment cases as data, and a runner for any server URL.

It speaks only HTTP and shares no code with the server, so a fault in one cannot hide in the other.
"""

from pathlib import Path

from conformance.case import Case, run
from conformance.dig.own import own_cases
from conformance.dig.public import public_cases
from conformance.dig.recorded import probe_cases, transcript_cases
from conformance.owllink.collection import owllink_cases

__all__ = ["Case", "cases", "run"]


def cases(data: Path | None = None, documents: Path | None = None) -> list[Case]:
    """Our own cases and, given the directory of outside data, those that are read from it.

    Those that load ontologies need `documents`: a folder that they can write and the server load.
    """
    found = own_cases(Path(__file__).parent / "cases/dig")
    if data is not None:
        found += transcript_cases(data / "dig/transcripts")
        found += probe_cases(data / "dig/transcripts/probes/pellet.jsonl")
        found += public_cases(data / "dig/cases/pellet")
    return [*found, *owllink_cases(data and data / "owllink", documents)]
