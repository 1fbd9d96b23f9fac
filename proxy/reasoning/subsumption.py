"""Class expressions against each other, and their places in the taxonomy."""

from collections import defaultdict
from collections.abc import Collection

from protocol.messages import Kin
from protocol.owl.axioms import Axiom, EquivalentClasses, SubClassOf
from protocol.owl.terms import Class, ClassExpression, Entity
from protocol.owl.vocabulary import NOTHING, THING
from proxy.backends.job import Focus
from proxy.reasoning import components
from proxy.reasoning.components import Part
from proxy.reasoning.jobs import Reasoner, batches, fresh_class
from proxy.reasoning.view import View

_DOWNWARD = (Kin.CHILDREN, Kin.DESCENDANTS, Kin.EQUIVALENTS_AND_DESCENDANTS)


async def entailed_inclusions(
    reasoner: Reasoner, context: Part, inclusions: Collection[SubClassOf]
) -> set[SubClassOf]:
    """Those of the inclusions that follow from the TBox and the context."""
    entailed = set()
    for batch in batches(inclusions):
        subs = defaultdict[ClassExpression, Class](fresh_class)
        sups = defaultdict[ClassExpression, Class](fresh_class)
        names = {each: (sups[each.sup], subs[each.sub]) for each in batch}
        axioms: list[Axiom] = [SubClassOf(name, sub) for sub, name in subs.items()]
        axioms += [SubClassOf(sup, name) for sup, name in sups.items()]
        focus = Focus(subs.values(), sups.values())
        classes = (await reasoner.run(axioms + context.axioms, focus=focus)).classes
        entailed |= {each for each, pair in names.items() if classes.subsumes(*pair)}
    return entailed


async def kin_of_expressions(
    view: View,
    questions: Collection[tuple[ClassExpression, Kin]],
) -> dict[tuple[ClassExpression, Kin], list[frozenset[Class]]]:
    """Place the expressions by defining a name for each, all in one job."""
    if not questions:
        return {}
    taxonomy = await view.taxonomy()
    found: dict[tuple[ClassExpression, Kin], list[frozenset[Class]]] = {
        (each, kin): taxonomy.kin(each, kin) for each, kin in questions if isinstance(each, Class)
    }
    questions = [question for question in questions if question not in found]
    names = {expression: fresh_class() for expression, _ in questions}
    if not names:
        return found
    reasoner = await view.reasoner()
    axioms: list[Axiom] = [EquivalentClasses(frozenset(pair)) for pair in names.items()]
    axioms += (await components.context(view, names)).axioms

    # A module holds all superclasses of its seeds, but subclasses only if they are seeds too.
    seeds = set[Entity]()
    for expression in {expression for expression, kin in questions if kin in _DOWNWARD}:
        sources = reasoner.tbox.sources_of_instances(expression)
        is_local = sources and not components.needs_whole_abox(view.kb, [expression])
        seeds |= sources[0] & taxonomy.elements if is_local else taxonomy.elements
    classes = (await reasoner.run(axioms, about=seeds, equivalents=True)).classes

    def relatives(name: Class, kin: Kin) -> list[frozenset[Class]]:
        if name in classes.empty:
            return taxonomy.kin(NOTHING, kin)
        if classes.subsumes(name, THING):
            return taxonomy.kin(THING, kin)
        known = taxonomy.elements
        return taxonomy.kin_between(
            classes.above(name) & known,
            classes.synset(name) & known,
            lambda: classes.below(name) & known | taxonomy.empty,
            kin,
        )

    return found | {
        (expression, kin): relatives(names[expression], kin) for expression, kin in questions
    }
