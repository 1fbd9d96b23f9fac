"""What can be said of a KB without reasoning: its logic, and whether it declares its names."""

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.structure import subterms
from protocol.owl.vocabulary import LITERAL, STANDARD_PREFIXES, THING
from storage import told
from storage.facts import AxiomKind
from storage.kbs import KB

_LETTERS = {
    "R": (
        *(owl.ObjectPropertyChain, owl.ObjectHasSelf, ax.DisjointObjectProperties),
        *(ax.ReflexiveObjectProperty, ax.IrreflexiveObjectProperty, ax.AsymmetricObjectProperty),
    ),
    "S": (ax.TransitiveObjectProperty,),
    "H": (
        ax.SubObjectPropertyOf,
        ax.EquivalentObjectProperties,
        ax.SubDataPropertyOf,
        ax.EquivalentDataProperties,
    ),
    "O": (owl.ObjectOneOf, owl.ObjectHasValue, ax.SameIndividual, ax.DifferentIndividuals),
    "I": (
        owl.ObjectInverseOf,
        ax.InverseObjectProperties,
        ax.SymmetricObjectProperty,
        ax.InverseFunctionalObjectProperty,
    ),
    "F": (
        ax.FunctionalObjectProperty,
        ax.InverseFunctionalObjectProperty,
        ax.FunctionalDataProperty,
    ),
    "D": (owl.DataProperty,),
}
_COUNTING = (
    *(owl.ObjectMinCardinality, owl.ObjectMaxCardinality, owl.ObjectExactCardinality),
    *(owl.DataMinCardinality, owl.DataMaxCardinality, owl.DataExactCardinality),
)


async def language(kb: KB) -> str:
    """The smallest of the usual extensions of ALC that holds the KB."""
    ids = await told.axiom_ids(kb, AxiomKind.TBOX, AxiomKind.LINK, AxiomKind.INEQUALITY)
    terms = [
        *(await told.axioms(kb, ids)).values(),
        *await told.all_conjuncts(kb),
        *(await told.asserted_properties(kb, owl.DataProperty)).values(),
    ]
    kinds, used = set[type](), set[str]()
    for term in subterms(terms):
        kinds.add(type(term))
        if isinstance(term, _COUNTING):
            used.add("N" if term.filler in (THING, LITERAL) else "Q")
    used |= {letter for letter, constructs in _LETTERS.items() if not kinds.isdisjoint(constructs)}

    def first(letters: str) -> str:
        return next((letter for letter in letters if letter in used), "")

    roles = "SR" if "R" in used else (first("S") or "ALC") + first("H")
    return roles + first("O") + first("I") + first("QNF") + "(D)" * ("D" in used)


async def is_declared(kb: KB) -> bool:
    declarations = await told.axioms(kb, await told.axiom_ids(kb, AxiomKind.DECLARATION))
    declared = {declaration.entity for declaration in declarations.values()}
    built_in = tuple(STANDARD_PREFIXES.values())
    for kind in (
        owl.Class,
        owl.ObjectProperty,
        owl.DataProperty,
        owl.AnnotationProperty,
        owl.Datatype,
    ):
        for entity in (await told.entities(kb, kind)).values():
            if entity not in declared and not entity.iri.startswith(built_in):
                return False
    return not await told.has_undeclared_individual(kb)
