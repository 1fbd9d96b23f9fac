"""When elements with no name can relate individuals, although none are equal.

Such elements hang in trees below the individuals, one edge for each existential. A path that enters
a tree must leave it the way it came, so where it is deepest it goes along an s and straight back.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Set

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import inverse, named_property, union
from protocol.owl.structure import arguments, signature, subterms
from protocol.owl.vocabulary import THING
from proxy.graphs import reachable
from proxy.reasoning.automata import Automaton
from proxy.reasoning.modules import TBox
from proxy.reasoning.roles import Role, RoleHierarchy, role_hierarchy
from proxy.reasoning.view import View
from storage.restrictions import conjuncts_restricting

_QUANTIFIERS = (owl.ObjectSomeValuesFrom, owl.ObjectAllValuesFrom, *owl.OBJECT_CARDINALITIES)
_COUNTING = (
    *owl.OBJECT_CARDINALITIES,
    ax.FunctionalObjectProperty,
    ax.InverseFunctionalObjectProperty,
)
_LOOPING = (owl.ObjectHasSelf, ax.ReflexiveObjectProperty)


async def has_detours(view: View, automaton: Automaton) -> bool:
    """Whether the automaton can turn on a role for which an existential can make a successor."""
    if not (turns := automaton.turns):
        return False
    if not turns.isdisjoint((await view.reasoner()).tbox.analysis(_demanded_by_tbox)):
        return True
    told = await conjuncts_restricting(view.kb, map(named_property, turns), _QUANTIFIERS)
    return any(role in turns for conjunct in told for role in _demanded(conjunct, True))


async def may_loop(view: View, automaton: Automaton) -> bool:
    """Whether the role may relate a role-free individual to itself, other than by a plain detour.

    That takes a demanded loop, or counting that makes two edges one, so that a path can go along
    the first and come back along the second. Counting joins only roles with a common super-role.
    """
    tbox = (await view.reasoner()).tbox
    family = reachable(map(named_property, automaton.letters), tbox.analysis(_relatives))
    kinds = _LOOPING if automaton.is_simple else (*_LOOPING, *_COUNTING)
    told = subterms(await conjuncts_restricting(view.kb, family, kinds))
    return any(
        isinstance(term, kinds) and not family.isdisjoint(signature([term]))
        for term in (*tbox.analysis(_looping_or_counting), *told)
    )


def looping_by_transitivity(roles: RoleHierarchy, role: Role) -> owl.ClassExpression:
    """Without chains a detour adds only a loop, and adds it to exactly the instances of this:
    whoever has an s-successor, where s and its inverse are below one transitive sub-role."""
    return union(
        owl.ObjectSomeValuesFrom(each, THING)
        for below in map(roles.below, roles.transitive_below(role))
        for each in below
        if inverse(each) in below
    )


def _demanded(expression: owl.ClassExpression, holds: bool) -> Iterator[Role]:
    """The roles on which an element may need a successor, if the expression holds or fails."""
    match expression:
        case owl.ObjectComplementOf(operand):
            yield from _demanded(operand, not holds)
        case owl.ObjectIntersectionOf(operands) | owl.ObjectUnionOf(operands):
            for operand in operands:
                yield from _demanded(operand, holds)
        case owl.ObjectSomeValuesFrom(role, filler) | owl.ObjectAllValuesFrom(role, filler):
            if holds == isinstance(expression, owl.ObjectSomeValuesFrom):
                yield role
            yield from _demanded(filler, holds)
        case _ if isinstance(expression, owl.OBJECT_CARDINALITIES):
            yield expression.property
            for either in (True, False):
                yield from _demanded(expression.filler, either)


def _demanded_by_tbox(tbox: TBox) -> Set[Role]:
    return {
        role
        for axiom in tbox.axioms.values()
        for expression, holds in _claims(axiom)
        for role in _demanded(expression, holds)
    }


def _claims(axiom: ax.TBoxAxiom) -> Iterable[tuple[owl.ClassExpression, bool]]:
    """The expressions that the axiom can make hold, or fail."""
    match axiom:
        case ax.SubClassOf(sub, sup):
            return [(sub, False), (sup, True)]
        case ax.DisjointClasses(operands):
            return [(each, False) for each in operands]
        case ax.EquivalentClasses(operands) | ax.DisjointUnion(_, operands):
            return [(each, holds) for each in operands for holds in (True, False)]
    return [(each, True) for each in arguments(axiom) if isinstance(each, owl.ClassExpression)]


def _looping_or_counting(tbox: TBox) -> Set[owl.Term]:
    return {term for term in subterms(tbox.notable) if isinstance(term, (*_LOOPING, *_COUNTING))}


def _relatives(tbox: TBox) -> Mapping[owl.ObjectProperty, Set[owl.ObjectProperty]]:
    """The properties above and below each."""
    roles = tbox.analysis(role_hierarchy)
    found = defaultdict[owl.ObjectProperty, set[owl.ObjectProperty]](set)
    for sup in signature(tbox.notable):
        if isinstance(sup, owl.ObjectProperty):
            for sub in map(named_property, roles.below(sup)):
                found[sup].add(sub)
                found[sub].add(sup)
    return found
