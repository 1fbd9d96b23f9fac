"""The pairs that FaCT++ finds given a whole KB, with any role axiom."""

import subprocess
import tempfile
from functools import cache
from itertools import product
from pathlib import Path

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.structure import individuals_in, signature
from protocol.owl.vocabulary import THING
from tests.differential.oracle import NoVerdictError, lisp
from tests.outside import program

_CONFIG = (
    "[LeveLogger]\nfile = log\nallowedLevel = 0\n[Tuning]\n[Query]\nTBox = kb\nTarget = *TOP*\n"
)
_DEFINERS = {
    owl.Class: "defprimconcept",
    owl.ObjectProperty: "defprimrole",
    owl.NamedIndividual: "defindividual",
}


def _spell(axiom):
    match axiom:
        case ax.SubObjectPropertyOf(owl.ObjectPropertyChain(links), sup):
            return f"(implies_r (compose {' '.join(map(lisp, links))}) {lisp(sup)})"
        case ax.SymmetricObjectProperty(role):
            return f"(implies_r {lisp(role)} (inv {lisp(role)}))"
        case ax.InverseObjectProperties(first, second):
            return f"(equal_r {lisp(first)} (inv {lisp(second)}))"
        case ax.ObjectPropertyAssertion(role, source, target):
            ends = [getattr(each, "iri", "blank") for each in (source, target)]
            return f"(defindividual blank) (related {ends[0]} {lisp(role)} {ends[1]})"
    return lisp(axiom)


@cache
def _is_consistent(text):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "job").write_text(_CONFIG)
        Path(folder, "kb").write_text(text)
        try:
            done = subprocess.run(
                [program("FaCT++"), "job"], cwd=folder, capture_output=True, text=True, timeout=3
            )
        except subprocess.TimeoutExpired:
            raise NoVerdictError from None
    if done.returncode < 0:
        raise NoVerdictError
    said = done.stdout + done.stderr
    assert "KB is inconsistent" in said or "is satisfiable" in said, said
    return "KB is inconsistent" not in said


def entailed_pairs(axioms, role):
    """r(a, b) holds when b cannot be in a class that none of a's r-successors is in."""
    entities = signature([*axioms, role, owl.Class("Mark")]) - {THING}
    lines = sorted(f"({_DEFINERS[type(each)]} {each.iri})" for each in entities)
    text = "\n".join([*lines, *map(_spell, axioms)])
    names = [each.iri for each in individuals_in(axioms) if isinstance(each, owl.NamedIndividual)]
    return {
        (a, b)
        for a, b in product(names, names)
        if not _is_consistent(
            f"{text} (instance {b} Mark) (instance {a} (all {lisp(role)} (not Mark)))\n"
        )
    }
