"""The FaCT++ executable, which starts at once: the fastest on small jobs."""

import re
import shutil

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from proxy.backends.child import Reply
from proxy.backends.factpp_syntax import write_lisp
from proxy.backends.names import BOTTOM, TOP, Names, add_synset
from proxy.backends.preparation import PreparedJob
from proxy.backends.reasoner import BadReplyError, Edges, Reasoner, expect_all, expect_success

_CONFIGURATION = """[LeveLogger]
file = reasoning.log
allowedLevel = 0
[Tuning]
[Query]
TBox = job.lisp
"""
# ("A"="B") {2: "C" "D"} {1: "BOTTOM"} is a synset, its parents and its children.
_ENTRY = re.compile(r'^(\(?".*?) \{\d+:(.*?)\} \{\d+:.*\}$', re.MULTILINE)
_QUOTED = re.compile(r'"(.*?)"')


def _command() -> list[str] | None:
    program = shutil.which("FaCT++")
    return [program, "job.conf"] if program else None


def _obstacle(job: PreparedJob) -> str | None:
    if job.constructs.has(ax.HasKey):
        return "HasKey"
    return None


def _is_exact(job: PreparedJob) -> bool:
    return True


def _write(job: PreparedJob, names: Names) -> dict[str, str]:
    return {"job.conf": _CONFIGURATION, "job.lisp": write_lisp(job.axioms, names)}


def _read(reply: Reply, job: PreparedJob, names: Names) -> Edges | None:
    expect_success(reply)
    # The exit status is 0 even when it has given up.
    if warning := re.search(r"WARNING: KB is.*", reply.text("stderr")):
        if "inconsistent" in warning[0]:
            return None
        raise BadReplyError(warning[0])
    edges: Edges = {}
    for synset, parents in _ENTRY.findall(reply.text("Taxonomy.log")):
        members = _names(synset)
        add_synset(edges, members)
        if BOTTOM not in members:
            edges[members[0]] += _names(parents)
    expect_all([*names.given(owl.Class, owl.NamedIndividual), BOTTOM], edges)
    return edges


def _names(text: str) -> list[str]:
    return [{"TOP": TOP, "BOTTOM": BOTTOM}.get(name, ":" + name) for name in _QUOTED.findall(text)]


FACTPP = Reasoner(
    name="FaCT++",
    installation="put FaCT++ on PATH (on Debian: apt install fact++)",
    command=_command,
    obstacle=_obstacle,
    is_exact=_is_exact,
    write=_write,
    read=_read,
)
