"""The touch kiosk, used as a customer would."""

import pytest
from support.daemon import ROOT, Daemon, until
from support.lettering import colours, screen_of
from support.programs import drag, environment, running

pytestmark = pytest.mark.unsanitized  # Python cannot load a library built with sanitizers

HALF_SIZE = ("--resolution", "640x360")
ESPRESSO, CACAO, CLEAR, ORDER = (80, 150), (340, 150), (80, 310), (170, 310)
PALE, GREEN = 0xE2D2BA, 0x1F6F54


def wait_for(client, point, colour):
    until(lambda: client.ask("A002 PTSIN=[%d,%d]" % point) == f"ok D0={colour}")


def test_an_order_is_taken_across_a_restart(tmp_path):
    path, last_bar = tmp_path / "socket", (589, 298)
    with Daemon(*HALF_SIZE, path=path) as first:
        with running([ROOT / "examples/kiosk.py"], environment(first)) as kiosk:
            client = first.connect()
            wait_for(client, ORDER, PALE)
            for place in CACAO, CLEAR, ESPRESSO, CACAO, ESPRESSO, ORDER, CACAO:
                drag(client, place)
            assert kiosk.stdout.readline() == "2 Espresso, 1 Cacao\n"
            wait_for(client, ORDER, GREEN)
            first.kill()
            with Daemon(*HALF_SIZE, path=path) as second:
                client = second.connect()
                wait_for(client, ORDER, GREEN)
                until(lambda: screen_of(client).getpixel(last_bar) != (255, 250, 242))
                assert len(colours(screen_of(client).crop((28, 24, 400, 40)))) > 50  # smooth type
                drag(client, ORDER)
                assert kiosk.stdout.readline() == "1 Cacao\n"
