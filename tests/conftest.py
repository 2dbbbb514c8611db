import os
import signal

import pytest
from support.daemon import ROOT, Daemon
from support.terminal import Terminal

os.environ["LSAN_OPTIONS"] = f"suppressions={ROOT}/tests/support/leaks.supp:print_suppressions=0"

# A background job inherits these as ignored, and would pass that on to every program under test.
for number in signal.SIGINT, signal.SIGQUIT, signal.SIGHUP:
    if signal.getsignal(number) == signal.SIG_IGN:
        signal.signal(number, signal.SIG_DFL)


@pytest.fixture
def daemon():
    with Daemon() as running:
        yield running


@pytest.fixture
def client(daemon):
    return daemon.connect()


@pytest.fixture
def terminal(daemon, tmp_path):
    with Terminal(daemon, tmp_path) as running:
        yield running
