import pytest

from tests.differential.settings import BACKEND
from tests.outside import program
from tests.servers import serving


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    program("FaCT++")
    db = tmp_path_factory.mktemp("differential") / "store.db"
    with serving(db, "--backend", BACKEND, "--job-timeout", "60") as server:
        yield server
