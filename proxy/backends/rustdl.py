"""rustdl, for EL alone: beyond that it misses subsumptions, and does not always say so."""

import sys
from importlib.util import find_spec
from pathlib import Path

from protocol.owl import terms as owl
from proxy.backends.child import Reply
from proxy.backends.el import ANYTHING, beyond_el, to_core
from proxy.backends.json_edges import json_edges
from proxy.backends.names import BOTTOM, TOP, AuxiliaryClass, Names
from proxy.backends.preparation import PreparedJob
from proxy.backends.reasoner import Edges, Reasoner, expect_success


def _command() -> list[str] | None:
    spec = find_spec("rustdl")
    if not (spec and spec.origin):
        return None
    script = Path(__file__).absolute().with_name("rustdl_child.py")
    return [sys.executable, "-I", "-S", str(script), str(Path(spec.origin).absolute().parents[1])]


def _write(job: PreparedJob, names: Names) -> dict[str, str]:
    ontology = names.ontology(to_core(job.axioms, job.constructs))
    # The class that stands for owl:Thing goes above all others, if it is mentioned at all.
    is_mentioned = names.has(ANYTHING)
    classes = names.given(owl.Class, AuxiliaryClass) if is_mentioned else []
    below = "".join([f"SubClassOf({name} {names.spell(ANYTHING)})\n" for name in classes])
    return {"job.ofn": ontology.removesuffix(")\n") + below + ")\n"}


def _read(reply: Reply, job: PreparedJob, names: Names) -> Edges | None:
    expect_success(reply)
    edges = json_edges(reply.text("answer.json"))
    if edges is not None and names.has(ANYTHING):
        edges[TOP] = [names.spell(ANYTHING)]
        if BOTTOM in edges.get(names.spell(ANYTHING), ()):
            return None
    return edges


RUSTDL = Reasoner(
    name="rustdl",
    installation="pip install rustdl==0.4.42",
    command=_command,
    obstacle=lambda job: beyond_el(job.axioms, job.constructs),
    is_exact=lambda job: True,
    write=_write,
    read=_read,
)
