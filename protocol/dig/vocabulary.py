"""The elements of DIG 1.1 and of its extensions. Protégé drops what the identifier omits."""

NAMESPACE = "http://dl.kr.org/dig/2003/02/lang"

LANGUAGE = (
    *("top", "bottom", "catom", "and", "or", "not", "some", "all", "atleast", "atmost", "iset"),
    *("individual", "ratom", "feature", "inverse", "attribute", "chain", "defined"),
    *("intequals", "intmin", "intmax", "intrange", "stringequals", "booleanequals"),
    *("floatequals", "floatmin", "floatmax", "floatrange"),
)
TELLS = (
    *("clearKB", "defconcept", "defrole", "deffeature", "defattribute", "defindividual"),
    *("impliesc", "equalc", "disjoint", "impliesr", "equalr", "domain", "range"),
    *("rangeint", "rangestring", "rangefloat", "rangeboolean", "transitive", "functional"),
    *("instanceof", "related", "value", "sameas", "differentfrom", "alldifferent"),
)
ASKS = (
    *("allConceptNames", "allRoleNames", "allIndividuals", "consistentKB"),
    *("satisfiable", "subsumes", "disjoint"),
    *("parents", "children", "ancestors", "descendants", "equivalents"),
    *("rparents", "rchildren", "rancestors", "rdescendants", "requivalents"),
    *("instances", "instance", "types", "roleFillers", "rolefillers", "relatedIndividuals"),
    "toldValues",
)
VALUES = ("ival", "sval", "fval", "bval")
PROPERTIES = frozenset({"ratom", "feature", "inverse", "attribute", "chain"})
