import pytest
from support.daemon import Daemon


@pytest.fixture
def daemon():
    with Daemon() as running:
        yield running


@pytest.fixture
def client(daemon):
    return daemon.connect()
