"""All that a stored KB has been told, as a set of axioms."""

from storage import recounting


async def contents(kb):
    async with kb.store.reading(kb.iri) as view:
        return {axiom async for page in recounting.everything(view.kb) for axiom in page}
