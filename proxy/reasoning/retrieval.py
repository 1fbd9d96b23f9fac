"""The instances of class expressions, each kind of individual by its own route."""

from collections import defaultdict
from collections.abc import Collection, Mapping

from protocol.owl.structure import individuals_in, signature
from protocol.owl.terms import Class, ClassExpression
from protocol.owl.vocabulary import NOTHING
from proxy.reasoning import components
from proxy.reasoning.components import Part
from proxy.reasoning.emptying import Clause, needs
from proxy.reasoning.membership import has_only_positive_nominals, members, replace_nominals
from proxy.reasoning.role_free import instances_of_class, subsumed_descriptions
from proxy.reasoning.view import View
from storage import derived
from storage.abox import Selection


async def retrieve(
    view: View, queries: Collection[ClassExpression]
) -> dict[ClassExpression, Selection]:
    """Answers are remembered, and a later ask only looks at what has been told since."""
    found: dict[ClassExpression, Selection] = {}
    pending = defaultdict[int, list[ClassExpression]](list)
    for query in queries:
        if isinstance(query, Class):
            found[query] = await instances_of_class(view, query)
            continue
        known = await derived.recall(view.kb, _question(query))
        if known and (known.revision == view.kb.revision or _only_grows_locally(view, query)):
            since, found[query] = known.revision, Selection(*map(set, known.answer))
        else:
            since, found[query] = 0, Selection()
        if since < view.kb.revision:
            pending[since].append(query)

    for since, batch in pending.items():
        await _extend(view, {query: found[query] for query in batch}, since)
        for query in batch:
            answer = [list(found[query].descriptions), list(found[query].individuals)]
            view.learn(_question(query), answer)
    return found


def _question(query: ClassExpression) -> str:
    return derived.question("instances", [query])


def _only_grows_locally(view: View, query: ClassExpression) -> bool:
    """Whether a tell can only make instances of the individuals connected to it."""
    return not individuals_in([query]) and not components.needs_whole_abox(view.kb, [query])


async def _extend(view: View, found: Mapping[ClassExpression, Selection], since: int) -> None:
    kb = view.kb
    if in_context := [query for query in found if not _only_grows_locally(view, query)]:
        await _select_members(
            view, await components.context(kb, in_context), {q: q for q in in_context}, found
        )

    # Away from b's component {b} can be empty. So where it occurs only positively it may as well
    # be owl:Nothing, and b's component is not needed there.
    elsewhere = {
        query: replace_nominals(query, lambda _: NOTHING)
        if has_only_positive_nominals(query)
        else query
        for query in found
        if not components.needs_whole_abox(kb, [query])
    }
    elsewhere = {query: far for query, far in elsewhere.items() if Clause() not in needs(far)}
    if not elsewhere:
        return
    context = await components.context(kb, elsewhere.values())
    subsumed = await subsumed_descriptions(view, context, set(elsewhere.values()), since)
    for query, far in elsewhere.items():
        found[query].descriptions |= subsumed[far]

    tbox = (await view.reasoner()).tbox
    async for part in components.touched_since(kb, since):
        symbols = signature(part.axioms)
        relevant = {
            query: far
            for query, far in elsewhere.items()
            if not any(map(symbols.isdisjoint, tbox.sources_of_instances(far)))
        }
        await _select_members(view, part | context, relevant, found)


async def _select_members(
    view: View,
    part: Part,
    asked_as: Mapping[ClassExpression, ClassExpression],
    found: Mapping[ClassExpression, Selection],
) -> None:
    if asked_as and part.axioms:
        instances = await members(await view.reasoner(), part, set(asked_as.values()))
        for query, asked in asked_as.items():
            found[query].update(part.select(instances[asked]))
