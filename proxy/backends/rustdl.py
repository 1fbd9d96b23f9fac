"""rustdl, for EL alone: beyond that it misses subsumptions, and does not always say so."""

import json
import sys
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.vocabulary import THING, TOP_OBJECT_PROPERTY
from proxy.backends.child import Reply
from proxy.backends.names import BOTTOM, TOP, AuxiliaryClass, Names, abbreviate
from proxy.backends.preparation import PreparedJob
from proxy.backends.reasoner import BadReplyError, Edges, Reasoner, expect_success

_EL = frozenset(
    {
        owl.ObjectProperty,
        owl.ObjectPropertyChain,
        owl.ObjectIntersectionOf,
        owl.ObjectUnionOf,
        owl.ObjectSomeValuesFrom,
        ax.EquivalentClasses,
        ax.DisjointClasses,
        ax.SubObjectPropertyOf,
        ax.EquivalentObjectProperties,
        ax.TransitiveObjectProperty,
        ax.ObjectPropertyDomain,
        ax.ObjectPropertyRange,
    }
)
# rustdl does not report on owl:Thing. What subsumes a class with no axiom subsumes everything.
_ANYTHING = AuxiliaryClass("anything")


def _command() -> list[str] | None:
    spec = find_spec("rustdl")
    if not (spec and spec.origin):
        return None
    script = Path(__file__).absolute().with_name("rustdl_child.py")
    return [sys.executable, "-I", "-S", str(script), str(Path(spec.origin).absolute().parents[1])]


def _obstacle(job: PreparedJob) -> str | None:
    constructs = job.constructs
    if beyond := constructs.terms_by_kind.keys() - _EL:
        return min(kind.__name__ for kind in beyond)
    if TOP_OBJECT_PROPERTY in constructs.of(owl.ObjectProperty):
        return "owl:topObjectProperty"
    if constructs.has(owl.ObjectUnionOf) and any(map(_has_union, _consequences(job))):
        return "a union that is implied"
    return None


def _consequences(job: PreparedJob) -> Iterator[owl.ClassExpression]:
    for axiom in job.axioms:
        match axiom:
            case (
                ax.SubClassOf(_, sup)
                | ax.ObjectPropertyDomain(_, sup)
                | ax.ObjectPropertyRange(_, sup)
            ):
                yield sup
            case ax.EquivalentClasses(operands):
                yield from operands


def _has_union(expression: owl.ClassExpression) -> bool:
    match expression:
        case owl.ObjectIntersectionOf(operands):
            return any(map(_has_union, operands))
        case owl.ObjectSomeValuesFrom(_, filler):
            return _has_union(filler)
    return isinstance(expression, owl.ObjectUnionOf)


def _write(job: PreparedJob, names: Names) -> dict[str, str]:
    return {"job.ofn": names.ontology([*job.axioms, ax.SubClassOf(_ANYTHING, THING)])}


def _read(reply: Reply, job: PreparedJob, names: Names) -> Edges | None:
    expect_success(reply)
    try:
        edges: Edges | None = json.loads(abbreviate(reply.text("answer.json")))
    except ValueError:
        raise BadReplyError("its answer is cut short") from None
    if edges is None or BOTTOM in edges[names.spell(_ANYTHING)]:
        return None
    edges[TOP] = [names.spell(_ANYTHING)]
    return edges


RUSTDL = Reasoner(
    name="rustdl",
    installation="pip install rustdl==0.4.42",
    command=_command,
    obstacle=_obstacle,
    is_exact=lambda job: True,
    write=_write,
    read=_read,
)
