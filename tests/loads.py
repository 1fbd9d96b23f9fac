"""Loading files into a store in this process."""

from protocol.messages import Instances
from proxy.endpoint import Endpoint
from proxy.loading import load
from proxy.names.lexicon import Lexicon


async def load_into(kb, folder, files, **options):
    """`files` has the text or bytes of each file by its name. Returns the warnings."""
    for name, content in files.items():
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    paths = [folder / name for name in files]
    warnings = await load(Endpoint(kb.store), kb.iri, paths, **options)
    return [warning.removeprefix(f"{folder}/") for warning in warnings]


async def query(kb, text):
    """The instances of an expression in the Manchester syntax."""
    async with kb.store.reading(kb.iri) as view:
        expression = await (await Lexicon.of(view.kb)).expression(text)
    return await kb.ask(Instances(expression))
