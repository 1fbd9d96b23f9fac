"""Loading files into a store in this process."""

from proxy.endpoint import Endpoint
from proxy.loading import load


async def load_into(kb, folder, files, **options):
    """`files` has the text or bytes of each file by its name. Returns the warnings."""
    for name, content in files.items():
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    paths = [folder / name for name in files]
    warnings = await load(Endpoint(kb.store), kb.iri, paths, **options)
    return [warning.removeprefix(f"{folder}/") for warning in warnings]
