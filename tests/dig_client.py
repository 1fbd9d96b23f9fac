"""A DIG client for tests: terms and asks in, plain Python values out."""

from xml.sax.saxutils import escape, quoteattr

from lxml import etree

from protocol import messages as m
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.vocabulary import INTEGER, LITERAL, MIN_INCLUSIVE, NOTHING, STRING, THING

NAMESPACE = "http://dl.kr.org/dig/2003/02/lang"
_NAMES = {
    owl.Class: ("catom", "defconcept"),
    owl.ObjectProperty: ("ratom", "defrole"),
    owl.DataProperty: ("attribute", "defattribute"),
    owl.NamedIndividual: ("individual", "defindividual"),
}
_TAGS = {
    owl.ObjectInverseOf: "inverse",
    owl.ObjectIntersectionOf: "and",
    owl.ObjectUnionOf: "or",
    owl.ObjectComplementOf: "not",
    owl.ObjectOneOf: "iset",
    owl.ObjectSomeValuesFrom: "some",
    owl.ObjectAllValuesFrom: "all",
    ax.SubClassOf: "impliesc",
    ax.EquivalentClasses: "equalc",
    ax.DisjointClasses: "disjoint",
    ax.SubObjectPropertyOf: "impliesr",
    ax.SubDataPropertyOf: "impliesr",
    ax.ObjectPropertyDomain: "domain",
    ax.DataPropertyDomain: "domain",
    ax.ObjectPropertyRange: "range",
    ax.TransitiveObjectProperty: "transitive",
    ax.FunctionalObjectProperty: "functional",
    ax.FunctionalDataProperty: "functional",
    ax.SameIndividual: "sameas",
    ax.DifferentIndividuals: "alldifferent",
}
_ROLE_KIN = {
    m.Kin.PARENTS: "rparents",
    m.Kin.CHILDREN: "rchildren",
    m.Kin.EQUIVALENTS: "requivalents",
    m.Kin.EQUIVALENTS_AND_ANCESTORS: "rancestors",
    m.Kin.EQUIVALENTS_AND_DESCENDANTS: "rdescendants",
}


def element(tag, *children, **attributes):
    written = "".join(f" {name}={quoteattr(str(value))}" for name, value in attributes.items())
    return f"<{tag}{written}>{''.join(map(dig, children))}</{tag}>"


def dig(term):
    """A term as DIG. A string is taken to be DIG already."""
    match term:
        case str():
            return term
        case frozenset() | tuple():
            return "".join(sorted(map(dig, term)))
        case owl.Entity(name):
            built_in = {THING: "<top/>", NOTHING: "<bottom/>"}
            return built_in.get(term) or element(_NAMES[type(term)][0], name=name)
        case owl.Literal(text, datatype):
            return element("ival" if datatype == INTEGER else "sval", escape(text))
        case owl.ObjectMinCardinality(n, role, filler):
            return element("atleast", role, filler, num=n)
        case owl.ObjectMaxCardinality(n, role, filler):
            return element("atmost", role, filler, num=n)
        case owl.DataHasValue(attribute, value):
            tag = "intequals" if value.datatype == INTEGER else "stringequals"
            return element(tag, attribute, val=value.lexical)
        case owl.DataSomeValuesFrom(attribute, filler) if filler == LITERAL:
            return element("defined", attribute)
        case owl.DataSomeValuesFrom(attribute, owl.DatatypeRestriction(_, facets)):
            bounds = {"min" if f.facet == MIN_INCLUSIVE else "max": f.value.lexical for f in facets}
            return element(
                "intrange" if len(bounds) > 1 else f"int{min(bounds)}", attribute, **bounds
            )
        case ax.Declaration(entity):
            return element(_NAMES[type(entity)][1], name=entity.iri)
        case ax.DataPropertyRange(attribute, datatype):
            return element("rangeint" if datatype == INTEGER else "rangestring", attribute)
        case ax.ClassAssertion(expression, individual):
            return element("instanceof", individual, expression)
        case ax.ObjectPropertyAssertion(role, source, target):
            return element("related", source, role, target)
        case ax.DataPropertyAssertion(attribute, source, value):
            return element("value", source, attribute, value)
    return element(_TAGS[type(term)], *(getattr(term, name) for name in term.__match_args__))


def _question(ask):
    match ask:
        case m.IsConsistent():
            return ["consistentKB"]
        case m.AllClasses():
            return ["allConceptNames"]
        case m.AllProperties():
            return ["allRoleNames"]
        case m.Instances(expression):
            return ["allIndividuals"] if expression == THING else ["instances", expression]
        case m.IsSatisfiable(expression):
            return ["satisfiable", expression]
        case m.IsEntailed(ax.SubClassOf(sub, sup)):
            return ["subsumes", sup, sub]
        case m.IsEntailed(ax.DisjointClasses(operands)):
            return ["disjoint", *operands]
        case m.IsEntailed(ax.ClassAssertion(expression, individual)):
            return ["instance", individual, expression]
        case m.ClassKin(expression, kin):
            return [kin.name.lower(), expression]
        case m.PropertyKin(role, kin):
            return [_ROLE_KIN[kin], role]
        case m.Types(individual):
            return ["types", individual]
        case m.Fillers(individual, role):
            return ["roleFillers", individual, role]
        case m.RelatedPairs(role):
            return ["relatedIndividuals", role]
        case m.Values(individual, attribute):
            return ["toldValues", individual, attribute]
    raise AssertionError(ask)


def _tag(node):
    return etree.QName(node).localname


def _name(node):
    return {"top": THING.iri, "bottom": NOTHING.iri}.get(_tag(node)) or node.get("name")


def _answer(nodes):
    """An error is its message. Anything but a bool is a set, which the reply must not pad."""
    match _tag(nodes[0]) if nodes else "ival":
        case "true" | "false" as verdict:
            return verdict == "true"
        case "error":
            return nodes[0].get("message")
        case "ival" | "sval":
            found = [
                owl.Literal(n.text or "", INTEGER if _tag(n) == "ival" else STRING) for n in nodes
            ]
        case "individualSet":
            found = list(map(_name, nodes[0]))
        case "individualPairSet":
            found = [tuple(map(_name, pair)) for pair in nodes[0]]
        case _:
            found = [frozenset(map(_name, synset)) for synset in nodes[0]]
    assert len(found) == len(set(found)), found
    return set(found)


class DigKB:
    """A KB on a server: the one at `uri`, or a new one."""

    def __init__(self, server, uri=None, path=""):
        self.server, self.path = server, path
        self.uri = uri or self._send("newKB")[0].get("uri")

    def _send(self, tag, *children, **attributes):
        request = element(tag, *children, xmlns=NAMESPACE, **attributes)
        parser = etree.XMLParser(huge_tree=True)
        return etree.fromstring(self.server.post(request, self.path), parser)

    def try_tell(self, *tells):
        """The error element, if the tells are refused."""
        reply = self._send("tells", *tells, uri=self.uri)[0]
        return None if _tag(reply) == "ok" else reply

    def tell(self, *tells):
        error = self.try_tell(*tells)
        assert error is None, error.text
        return self

    def ask_all(self, asks):
        questions = [element(*_question(ask), id=n) for n, ask in enumerate(asks)]
        reply = self._send("asks", *questions, uri=self.uri)
        assert _tag(reply) == "responses", etree.tostring(reply)
        return [_answer([x for x in reply if x.get("id") == str(n)]) for n in range(len(asks))]

    def ask(self, ask):
        return self.ask_all([ask])[0]

    def instances(self, expression):
        return self.ask(m.Instances(expression))

    def release(self):
        assert _tag(self._send("releaseKB", uri=self.uri)[0]) == "ok"
