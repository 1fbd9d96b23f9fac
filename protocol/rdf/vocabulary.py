"""The names that mean something to the mapping, which knows them by prefixed name."""

from protocol.owl.vocabulary import OWL, RDF, RDFS, STANDARD_PREFIXES, XSD

TYPE = RDF + "type"
TRUE = ("true", XSD + "boolean", None)
# Some published documents leave the "nil" out of rdf:nil.
LIST_ENDS = (RDF + "nil", RDF)
RESERVED = tuple(STANDARD_PREFIXES.values())
# The drafts of OWL 2 had namespaces of their own, and some other words.
OWL_NAMESPACES = (OWL, "http://www.w3.org/2006/12/owl11#", "http://www.w3.org/2006/12/owl2#")
_DRAFT_WORDS = {
    "owl:AntisymmetricProperty": "owl:AsymmetricProperty",
    "owl:disjointDataProperties": "owl:propertyDisjointWith",
    "owl:disjointObjectProperties": "owl:propertyDisjointWith",
}
RULE_TYPE = "http://www.w3.org/2003/11/swrl#Imp"


def _words(prefix: str, words: str) -> frozenset[str]:
    return frozenset(f"{prefix}{word}" for word in words.split())


BOOLEANS = _words("owl:", "intersectionOf unionOf complementOf oneOf")
QUANTIFIERS = _words("owl:", "someValuesFrom allValuesFrom")
CARDINALITIES = _words(
    "owl:",
    "minCardinality maxCardinality cardinality"
    " minQualifiedCardinality maxQualifiedCardinality qualifiedCardinality",
)
RESTRICTIONS = QUANTIFIERS | CARDINALITIES | _words("owl:", "hasValue hasSelf")
DATA_CONSTRUCTORS = _words("owl:", "datatypeComplementOf onDatatype")
CONSTRUCTORS = BOOLEANS | RESTRICTIONS | DATA_CONSTRUCTORS
FACETS = {"rdf:langRange": RDF + "langRange"} | {
    f"xsd:{facet}": XSD + facet
    for facet in _words(
        "",
        "minInclusive maxInclusive minExclusive maxExclusive length minLength maxLength pattern"
        " totalDigits fractionDigits",
    )
}
ONTOLOGY_LINKS = _words("owl:", "priorVersion backwardCompatibleWith incompatibleWith")
PROPERTY_LINKS = _words("owl:", "equivalentProperty propertyDisjointWith") | {"rdfs:subPropertyOf"}

# A triple is part of the schema if it has one of these predicates, or gives one of these types.
SCHEMA_PREDICATES = (
    CONSTRUCTORS
    | FACETS.keys()
    | ONTOLOGY_LINKS
    | PROPERTY_LINKS
    | _words("rdf:", "first rest")
    | _words("rdfs:", "subClassOf domain range")
    | _words(
        "owl:",
        "imports versionIRI equivalentClass disjointWith disjointUnionOf hasKey inverseOf"
        " propertyChainAxiom onProperty onProperties onClass onDataRange withRestrictions members"
        " distinctMembers sourceIndividual assertionProperty targetIndividual targetValue"
        " annotatedSource annotatedProperty annotatedTarget",
    )
)
SCHEMA_TYPES = (
    _words("rdf:", "List Property")
    | _words("rdfs:", "Class Datatype")
    | _words(
        "owl:",
        "Ontology Class Restriction SelfRestriction DataRange ObjectProperty DatatypeProperty"
        " AnnotationProperty OntologyProperty FunctionalProperty InverseFunctionalProperty"
        " ReflexiveProperty IrreflexiveProperty SymmetricProperty AsymmetricProperty"
        " TransitiveProperty DeprecatedClass DeprecatedProperty AllDifferent AllDisjointClasses"
        " AllDisjointProperties NegativePropertyAssertion Axiom Annotation",
    )
)
PLAIN_PREDICATES = _words(
    "owl:",
    "sameAs differentFrom versionInfo deprecated"
    " topObjectProperty bottomObjectProperty topDataProperty bottomDataProperty",
)

BUILT_IN_ANNOTATIONS = _words(RDFS, "label comment seeAlso isDefinedBy") | _words(
    OWL, "versionInfo deprecated priorVersion backwardCompatibleWith incompatibleWith"
)
_BUILT_IN_DATATYPES = (
    _words(RDF, "PlainLiteral XMLLiteral langString HTML JSON")
    | _words(OWL, "real rational")
    | {RDFS + "Literal"}
)
_ANNOTATION_NAMESPACES = (
    "http://purl.org/dc/elements/1.1/",
    "http://purl.org/dc/terms/",
    "http://purl.org/vocab/vann/",
    "http://www.geneontology.org/formats/oboInOwl#",
)
_SKOS_ANNOTATIONS = _words(
    "http://www.w3.org/2004/02/skos/core#",
    "prefLabel altLabel hiddenLabel note changeNote definition editorialNote example historyNote"
    " scopeNote",
)


def is_built_in_datatype(iri: str) -> bool:
    return iri.startswith(XSD) or iri in _BUILT_IN_DATATYPES


def usually_annotates(iri: str) -> bool:
    return iri.startswith(_ANNOTATION_NAMESPACES) or iri in _SKOS_ANNOTATIONS


def prefixed(iri: str) -> str | None:
    """The prefixed name of an IRI that OWL reserves, with words of the drafts updated."""
    if iri.startswith(OWL_NAMESPACES):
        name = "owl:" + iri.partition("#")[2]
        return _DRAFT_WORDS.get(name, name)
    for prefix, namespace in STANDARD_PREFIXES.items():
        if iri.startswith(namespace):
            return f"{prefix}:{iri.removeprefix(namespace)}"
    return None


def in_full(name: str) -> str:
    prefix, _, local = name.partition(":")
    return STANDARD_PREFIXES[prefix] + local
