"""The names built into OWL 2."""

from protocol.owl.terms import Class, DataProperty, Datatype, ObjectProperty

OWL = "http://www.w3.org/2002/07/owl#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
XSD = "http://www.w3.org/2001/XMLSchema#"
STANDARD_PREFIXES = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "xsd": XSD}

THING = Class(OWL + "Thing")
NOTHING = Class(OWL + "Nothing")
TOP_OBJECT_PROPERTY = ObjectProperty(OWL + "topObjectProperty")
BOTTOM_OBJECT_PROPERTY = ObjectProperty(OWL + "bottomObjectProperty")
TOP_DATA_PROPERTY = DataProperty(OWL + "topDataProperty")
BOTTOM_DATA_PROPERTY = DataProperty(OWL + "bottomDataProperty")
TOPS = frozenset({THING, TOP_OBJECT_PROPERTY, TOP_DATA_PROPERTY})
BOTTOMS = frozenset({NOTHING, BOTTOM_OBJECT_PROPERTY, BOTTOM_DATA_PROPERTY})
BUILT_IN = TOPS | BOTTOMS

LITERAL = Datatype(RDFS + "Literal")
PLAIN_LITERAL = Datatype(RDF + "PlainLiteral")
STRING = Datatype(XSD + "string")
INTEGER = Datatype(XSD + "integer")
BOOLEAN = Datatype(XSD + "boolean")

MIN_INCLUSIVE = XSD + "minInclusive"
MAX_INCLUSIVE = XSD + "maxInclusive"
MIN_EXCLUSIVE = XSD + "minExclusive"
MAX_EXCLUSIVE = XSD + "maxExclusive"
BUILT_IN_IRIS = frozenset(each.iri for each in BUILT_IN)
