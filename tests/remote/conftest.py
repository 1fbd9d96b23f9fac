import pytest

from tests.remote.relay import Relay
from tests.servers import serving


@pytest.fixture(scope="package")
def upstream(tmp_path_factory):
    """A second instancestore, to be the backend."""
    with serving(tmp_path_factory.mktemp("upstream") / "store.db", "--realise", "lazy") as server:
        yield server


@pytest.fixture
async def relay(upstream, aiohttp_server):
    relay = Relay(upstream)
    relay.url = str((await aiohttp_server(relay.application)).make_url("/"))
    return relay
