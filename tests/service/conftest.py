import pytest

from proxy.documents import Allowed
from proxy.server.app import Options, application


@pytest.fixture
def connect(kb, aiohttp_client):
    """Gives a client of a server in this process, with these options."""

    async def connect(**options):
        return await aiohttp_client(
            application(kb.store, Options("1", False, Allowed(()), **options))
        )

    return connect
