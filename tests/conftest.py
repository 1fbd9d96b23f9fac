import pytest

from tests.postgres import cluster
from tests.servers import serving
from tests.stores import opened


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("server") / "store.db") as server:
        yield server


@pytest.fixture(scope="session")
def server_url(server):
    return server.url


@pytest.fixture(scope="session")
def create_postgres_database():
    with cluster() as create:
        yield create


@pytest.fixture
def postgres_db(create_postgres_database):
    return create_postgres_database()


@pytest.fixture(params=["sqlite", "postgresql"])
def any_db(request, tmp_path):
    """An empty database of each kind."""
    if request.param == "sqlite":
        return tmp_path / "store.db"
    return request.getfixturevalue("postgres_db")


@pytest.fixture
async def kb(tmp_path):
    async with opened(tmp_path / "store.db") as kb:
        yield kb
