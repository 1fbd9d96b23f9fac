"""A KB as one document in functional syntax."""

import asyncio
from collections.abc import AsyncGenerator
from contextlib import aclosing

from protocol.errors import InconsistentError
from protocol.owl.portable import Document
from proxy.inferences import inferences, is_inferred_anyway
from proxy.names.namespaces import Namespaces
from proxy.reasoning.view import View
from storage import recounting


async def export(view: View, *, inferred: bool = False) -> AsyncGenerator[str, None]:
    """In chunks. With `inferred`, the view must be realised, and what it entails is added."""
    if inferred and not view.kb.consistent:
        raise InconsistentError
    namespaces = await Namespaces.of(view.kb)
    prefixes = namespaces.prefixes | {"": await namespaces.default(view.kb)}
    document = Document(prefixes, next(iter(namespaces.ontologies), None))
    yield document.head()
    async with aclosing(recounting.everything(view.kb)) as pages:
        async for page in pages:
            told = (axiom for axiom in page if not (inferred and is_inferred_anyway(axiom)))
            yield await asyncio.to_thread(document.page, told)
    if inferred:
        async with aclosing(inferences(view)) as pages:
            async for page in pages:
                yield await asyncio.to_thread(document.page, page)
    yield document.tail()
