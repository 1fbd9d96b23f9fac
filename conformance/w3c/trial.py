"""Putting one test to a server."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from tempfile import TemporaryDirectory
from uuid import uuid4

from conformance.case import Post, run
from conformance.w3c.claims import claims
from conformance.w3c.suite import Problem
from protocol.errors import StoreError
from protocol.escaping import escape
from protocol.owl.xml_writer import write_element
from protocol.owllink import client
from protocol.xml import Element

_WRONG = "expected "


class Verdict(StrEnum):
    RIGHT = "right"
    WRONG = "wrong"
    UNANSWERED = "unanswered"


def judge(problem: Problem, url: str, documents: Path) -> tuple[Verdict, str]:
    """The verdict and its reason. The server must be allowed to load from `documents`."""
    with TemporaryDirectory(dir=documents) as folder:
        Path(folder).chmod(0o755)  # The server may run as another user.
        faults = run(_Trial(problem, Path(folder).resolve()), url)
    if not faults:
        return Verdict.RIGHT, ""
    return Verdict.WRONG if faults[0].startswith(_WRONG) else Verdict.UNANSWERED, faults[0]


@dataclass(frozen=True)
class _Trial:
    problem: Problem
    folder: Path

    @property
    def name(self) -> str:
        return self.problem.name

    def play(self, post: Post) -> list[str]:
        kb = _KB(post, uuid4().urn)
        try:
            client.expect(kb.send("CreateKB")[0], "KB")
            try:
                return [_WRONG + each for each in self._unmet(kb)]
            finally:
                kb.send("ReleaseKB")
        except StoreError as error:
            return [f"no answer: {error}"]

    def _unmet(self, kb: "_KB") -> Iterator[str]:
        problem = self.problem
        premise = self._write("premise", problem.premise)
        sources = f'<OntologyIRI IRI="{premise}"/>' + "".join(
            f'<IRIMapping key="{escape(iri)}" value="{self._write(f"import{n}", content)}"/>'
            for n, (iri, content) in enumerate(problem.imports.items())
        )
        (loaded,) = kb.send("LoadOntologies", sources)
        # Some premises have triples that say nothing. Any other loss shows in the answers.
        loaded.attrib.pop("warning", "")
        client.expect(loaded, "OK")
        if client.read_truth(kb.send("IsKBSatisfiable")[0]) != problem.is_consistent:
            yield "consistency" if problem.is_consistent else "inconsistency"
            return
        context = [problem.premise, *problem.imports.values()]
        if problem.conclusion:
            asked = list(map(write_element, claims(problem.conclusion, context, premise)))
            for claim, reply in zip(asked, kb.send_each("IsEntailed", asked), strict=True):
                if not client.read_truth(reply):
                    yield f"the entailment of {claim}"
                    return
        if problem.non_conclusion:
            asked = list(map(write_element, claims(problem.non_conclusion, context, premise)))
            if all(map(client.read_truth, kb.send_each("IsEntailed", asked))):
                yield "that the non-conclusion is not entailed"

    def _write(self, name: str, content: bytes) -> str:
        (path := self.folder / name).write_bytes(content)
        return escape(path.as_uri())


@dataclass(frozen=True)
class _KB:
    post: Post
    iri: str

    def send(self, tag: str, content: str = "") -> list[Element]:
        return self.send_each(tag, [content])

    def send_each(self, tag: str, contents: list[str]) -> list[Element]:
        if not contents:
            return []
        message = client.message(client.request(tag, self.iri, each) for each in contents)
        return client.read_responses(self.post(message.encode(), "text/xml")[1], len(contents))
