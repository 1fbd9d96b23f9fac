"""An OBO file as OWL, by the mapping of the OBO 1.4 specification.

A relation's IRI and kind rest on its Typedef, which usually comes last. So the logical clauses
wait for the end of the file, while the annotations, which are most of it, stream.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from protocol.errors import MalformedError
from protocol.obo.annotations import annotation
from protocol.obo.frames import Clause, Frame, read_frames
from protocol.obo.header import Header
from protocol.obo.relations import Relations
from protocol.obo.terms import INSTANCE_TAGS, TERM_TAGS, Terms
from protocol.obo.vocabulary import NAMESPACE
from protocol.owl.axioms import AnnotationAssertion, Declaration
from protocol.owl.document import Statement
from protocol.owl.literals import literal
from protocol.owl.terms import IRI, Class, NamedIndividual
from protocol.remarks import Remarks

_MACROS = "the header's treat-xrefs macros are not expanded"
_OTHER_FRAMES = "frames other than Term, Typedef and Instance are left out"


def read_obo(lines: Iterable[str], base: str, remarks: Remarks) -> Iterator[Statement]:
    frames = read_frames(lines)
    header = _header(next(frames), remarks)
    yield from header.names_and_imports(base)
    yield from header.owl_axioms()

    namespace = header.value("default-namespace")
    typedefs: dict[str, Frame] = {}
    waiting = defaultdict[Class | NamedIndividual, list[Clause]](list)
    for frame in frames:
        if frame.kind == "Typedef":
            typedefs.setdefault(frame.id(), Frame(frame.kind, frame.line)).clauses += frame.clauses
        elif frame.kind in ("Term", "Instance"):
            is_term = frame.kind == "Term"
            subject = (Class if is_term else NamedIndividual)(header.iri(frame.id()))
            yield Declaration(subject)
            for clause in frame.clauses:
                if clause.tag in (TERM_TAGS if is_term else INSTANCE_TAGS):
                    waiting[subject].append(clause)
                else:
                    yield from annotation(subject, clause, header)
            if namespace and not frame.tagged("namespace"):
                yield AnnotationAssertion(NAMESPACE, IRI(subject.iri), literal(namespace))
        else:
            remarks.add(_OTHER_FRAMES, f"[{frame.kind}]", frame.line)

    relations = Relations(typedefs, header, remarks)
    yield from relations.axioms()
    terms = Terms(header, relations, remarks)
    for subject, clauses in waiting.items():
        if isinstance(subject, Class):
            yield from terms.of_term(subject, clauses)
        else:
            yield from (terms.of_instance(subject, clause) for clause in clauses)
    yield from header.prefixes()


def _header(frame: Frame, remarks: Remarks) -> Header:
    for clause in frame.clauses:
        if clause.tag == "id":
            raise MalformedError("an id in the header: is a [Term] missing?", clause.line)
        if clause.tag.startswith("treat-xrefs-"):
            remarks.add(_MACROS, clause.tag, clause.line)
    return Header(frame)
