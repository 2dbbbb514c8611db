import os

import pytest
from support.daemon import ROOT, Daemon

os.environ["LSAN_OPTIONS"] = f"suppressions={ROOT}/tests/support/leaks.supp:print_suppressions=0"


@pytest.fixture
def daemon():
    with Daemon() as running:
        yield running


@pytest.fixture
def client(daemon):
    return daemon.connect()
