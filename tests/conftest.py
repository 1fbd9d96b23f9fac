import pytest

from tests.servers import serving


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("server") / "store.db") as server:
        yield server


@pytest.fixture(scope="session")
def server_url(server):
    return server.url
