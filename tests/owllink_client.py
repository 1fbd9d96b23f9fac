"""An OWLlink client for tests: terms and asks in, plain Python values out."""

from xml.sax.saxutils import quoteattr

from lxml import etree

from protocol import messages as m
from protocol.owl import grammar
from protocol.owl import terms as owl
from protocol.owl.vocabulary import OWL, THING, TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY
from protocol.owl.xml_reader import ElementReader
from protocol.owl.xml_writer import write_element
from protocol.owllink.names import iri_of, name_of
from protocol.owllink.vocabulary import NAMESPACE, RETRACTION_NAMESPACE
from protocol.xml import local_name

_PLURALS = {
    owl.Class: "Classes",
    owl.ObjectProperty: "ObjectProperties",
    owl.ObjectInverseOf: "ObjectProperties",
    owl.DataProperty: "DataProperties",
    owl.AnnotationProperty: "AnnotationProperties",
    owl.Datatype: "Datatypes",
    owl.NamedIndividual: "Individuals",
}
_KIN = {
    m.Kin.PARENTS: [("Super", True)],
    m.Kin.CHILDREN: [("Sub", True)],
    m.Kin.ANCESTORS: [("Super", False)],
    m.Kin.DESCENDANTS: [("Sub", False)],
    m.Kin.EQUIVALENTS: [("Equivalent", False)],
    m.Kin.EQUIVALENTS_AND_ANCESTORS: [("Equivalent", False), ("Super", False)],
    m.Kin.EQUIVALENTS_AND_DESCENDANTS: [("Equivalent", False), ("Sub", False)],
}


def element(tag, *children, **attributes):
    """A child that is a string is taken to be XML already. A flag that is off is left out."""
    written = "".join(
        f" {key}={quoteattr('true' if value is True else value)}"
        for key, value in attributes.items()
        if value
    )
    inside = "".join(c if isinstance(c, str) else write_element(c, iri_of) for c in children)
    return f"<{tag}{written}>{inside}</{tag}>"


def message(*requests):
    return element("RequestMessage", *requests, **{"xmlns": NAMESPACE, "xmlns:owl": OWL})


def _requests(ask, kb):
    """The requests whose answers add up to the ask's."""

    def request(tag, *children, **flags):
        return [element(tag, *children, kb=kb, **flags)]

    match ask:
        case m.IsConsistent():
            return request("IsKBSatisfiable")
        case m.IsDeclared():
            return request("IsKBConsistentlyDeclared")
        case m.Language():
            return request("GetKBLanguage")
        case m.IsSatisfiable(expression):
            return request("IsClassSatisfiable", expression)
        case m.IsEntailed(axiom):
            return request("IsEntailed", axiom)
        case m.IsEntailedDirectly(axiom):
            return request("IsEntailedDirect", axiom)
        case m.Signature(kind):
            return request(f"GetAll{_PLURALS[kind]}")
        case m.Subtree(root):
            return request(f"GetSub{type(root).__name__}Hierarchy", root)
        case m.DisjointProperties(role):
            return request(f"GetDisjoint{_PLURALS[type(role)]}", role)
        case m.PropertiesBetween(kind, source, target, negative):
            far_end = "OfLiteral" if kind is owl.DataProperty else "OfTarget"
            which = "Between" if source and target else "OfSource" if source else far_end
            ends = filter(None, (source, target))
            return request(f"Get{_PLURALS[kind]}{which}", *ends, negative=negative)
        case m.AllClasses():
            return _requests(m.ClassKin(THING, m.Kin.EQUIVALENTS_AND_DESCENDANTS), kb)
        case m.AllProperties():
            tops = (TOP_OBJECT_PROPERTY, TOP_DATA_PROPERTY)
            asks = [m.PropertyKin(top, m.Kin.EQUIVALENTS_AND_DESCENDANTS) for top in tops]
            return [each for ask in asks for each in _requests(ask, kb)]
        case m.ClassKin(term, kin) | m.PropertyKin(term, kin):
            plural = _PLURALS.get(type(term), "Classes")
            return [element(f"Get{way}{plural}", term, kb=kb, direct=d) for way, d in _KIN[kin]]
        case m.Instances(expression, direct, grouped):
            tag = "GetInstances" if grouped else "GetFlattenedInstances"
            return request(tag, expression, direct=direct)
        case m.Types(individual, direct):
            return request("GetTypes", individual, direct=direct)
        case m.Fillers(individual, role):
            return request("GetFlattenedObjectPropertyTargets", role, individual)
        case m.Values(individual, attribute):
            return request("GetDataPropertyTargets", attribute, individual)
    raise AssertionError(ask)


def _set(members):
    found = list(members)
    assert len(found) == len(set(found)), found
    return set(found)


def _names(node):
    return frozenset(_set(name_of(member.get("IRI")) for member in node))


def _answer(ask, nodes):
    """An error is its message, less the cause of an inconsistency. A set must have no repeats."""
    for node in nodes:
        if (error := node.get("error")) is not None:
            return error.partition(":")[0] if local_name(node) == "UnsatisfiableKBError" else error
    first = nodes[0]
    match ask:
        case _ if local_name(first) == "BooleanResponse":
            return {"true": True, "false": False}[first.get("result")]
        case m.Language():
            return first.get("result")
        case m.Values():
            return _set(ElementReader({}).read(each, grammar.DATA_VALUE) for each in first)
        case m.Signature() | m.Fillers() | m.Instances(grouped=False):
            return set(_names(first))
        case m.Subtree():
            bottom, *pairs = first
            _set(_names(parent) for parent, _ in pairs)
            return _names(bottom), {
                _names(parent): frozenset(_set(map(_names, below))) for parent, below in pairs
            }
    groups = [node if local_name(node).endswith("Synsets") else [node] for node in nodes]
    return _set(_names(synset) for group in groups for synset in group if len(synset))


class OwllinkKB:
    """A KB on a server: the one at `iri`, or a new one."""

    def __init__(self, server, iri=None, path=""):
        self.server, self.path = server, path
        self.iri = iri or self._expect("KB", element("CreateKB")).get("kb")

    def send(self, *requests):
        """The response to each request."""
        reply = self.server.post(message(*requests), self.path)
        responses = list(etree.fromstring(reply, etree.XMLParser(huge_tree=True)))
        assert len(responses) == len(requests), reply[:500]
        return responses

    def _expect(self, tag, request):
        (response,) = self.send(request)
        assert local_name(response) == tag, response.get("error")
        return response

    def tell(self, *axioms):
        self._expect("OK", element("Tell", *axioms, kb=self.iri))
        return self

    def retract(self, *axioms):
        self._expect("OK", element("Retract", *axioms, kb=self.iri, xmlns=RETRACTION_NAMESPACE))
        return self

    def ask_all(self, asks):
        batches = [[] if isinstance(a, m.RelatedPairs) else _requests(a, self.iri) for a in asks]
        requests = [request for batch in batches for request in batch]
        responses = iter(self.send(*requests) if requests else ())
        return [
            _answer(ask, [next(responses) for _ in batch]) if batch else self._pairs(ask.property)
            for ask, batch in zip(asks, batches, strict=True)
        ]

    def ask(self, ask):
        return self.ask_all([ask])[0]

    def _pairs(self, role):
        """OWLlink has no request for all the pairs of a property."""
        if isinstance(names := self.ask(m.Instances(THING)), str):
            return names
        answers = self.ask_all([m.Fillers(owl.NamedIndividual(name), role) for name in names])
        errors = [answer for answer in answers if isinstance(answer, str)]
        pairs = zip(names, answers, strict=True)
        return errors[0] if errors else {(x, y) for x, targets in pairs for y in targets}

    def release(self):
        self._expect("OK", element("ReleaseKB", kb=self.iri))
