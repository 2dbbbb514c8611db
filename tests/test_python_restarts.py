"""A Python program rides out a restart of the daemon."""

import asyncio
import select
import threading
from contextlib import ExitStack

import linea
import pytest
from support.daemon import Daemon, until
from support.programs import drag
from support.python import documented

DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"


@pytest.fixture
def start(tmp_path, monkeypatch):
    """Starts a daemon, always on the same socket."""
    with ExitStack() as stack:

        def started(*options):
            daemon = stack.enter_context(Daemon(*options, path=tmp_path / "socket"))
            monkeypatch.setenv("PATH", daemon.env["PATH"])
            return daemon

        yield started


def test_what_was_set_up_comes_back(start, caplog):
    first = start()
    with linea.connect(first.path, reconnect=True) as screen:
        screen.palette(2, "#654321")
        screen.set(xmaxcl=7, font="6x6")
        screen.mode("100x60x4")
        screen.palette(1, "#123456")
        screen.load_font(DEJAVU, "kept", size=12)
        screen.load_font(DEJAVU, "dropped", size=12)
        screen.drop_font("dropped")
        screen.watch("key", "wheel")
        screen.unwatch("key")
        screen.text(0, 0, "X1=9", textfg=5, color=3, lnmask=0x0F0F)
        screen.request("set TEXTFG = 6 # Y1=9")
        screen.image(0, 0, memoryview(b"\1").cast("B", (1, 1)), ymincl=4, wmode=1)
        screen.set(lnmask=1, color=99)
        screen.mode("nonsense")
        with pytest.raises(linea.Refused):
            screen.sync()
        names = "V_REZ_HZ COLOR TEXTFG LNMASK XMAXCL YMINCL WMODE FONT X1 Y1".split()
        before = screen.get(*names), screen.palette()
        for _ in range(2):
            first.kill()
            first = start()
            assert (screen.get(*names), screen.palette()) == before
            assert screen.info()["FONT"] == ["kept"]
            first.connect().do("inject key 1 30 0 97", "inject wheel 1")
            assert [screen.next_event().kind for _ in range(2)] == ["restart", "wheel"]
    assert caplog.text.count("waiting for it") == 2


def test_a_picture_kept_by_state_is_not_cleared(start, tmp_path):
    first = start("--state", tmp_path / "state")
    with linea.connect(first.path, reconnect=True) as screen:
        screen.mode("40x30x32")
        screen.pixel(1, 1, color="#123456")
        screen.sync()
        first.kill()
        start("--state", tmp_path / "state")
        assert screen.get_pixel(1, 1) == 0x123456


def test_drawing_waits_for_the_daemon_and_follows_the_redraw(start, caplog):
    first = start()
    with linea.connect(first.path, reconnect=True) as screen:
        screen.on_restart(lambda: screen.rect(0, 0, 9, 9, color=2))
        screen.set(color=1)
        first.kill()
        drawer = threading.Thread(target=screen.pixel, args=(1, 1), daemon=True)
        drawer.start()
        until(lambda: "waiting for it" in caplog.text)
        start()
        drawer.join(30)
        assert (screen.get_pixel(0, 0), screen.get_pixel(1, 1)) == (2, 1)


def test_timeouts_select_and_close_work_while_it_is_away(start):
    first = start()
    with linea.connect(first.path, reconnect=True) as screen:
        descriptor = screen.fileno()
        first.kill()
        assert screen.next_event(0.01) is None and screen.next_event(0) is None
        second, event = start(), None
        while not event:
            assert select.select([descriptor], [], [], 20)[0]
            event = screen.next_event(0)
        assert event.kind == "restart"
        second.kill()
    with pytest.raises(linea.Disconnected, match="closed"):
        screen.next_event()


def test_under_asyncio(start):
    async def program(first):
        async def redraw():
            screen.pixel(await screen.get("X1"), 0, color=2)

        async with linea.connect_async(first.path, reconnect=True) as screen:
            screen.on_restart(redraw)
            screen.mode("high")
            clicks, keys = screen.clicks(), screen.events("key")
            screen.inject("button", 1)
            await anext(clicks)
            first.kill()
            size = asyncio.create_task(screen.size())
            assert await screen.next_event(0.01) is None
            screen.mode("medium")
            screen.set(x1=5)
            second = start()
            assert await size == (640, 200) and (await anext(keys)).kind == "restart"
            drag(second.connect(), (3, 4))
            assert (await anext(clicks)).x == 3
            while await screen.get_pixel(5, 0) != 2:
                pass

            screen.on_restart(lambda: 1 / 0)
            second.kill()
            start()
            with pytest.raises(ZeroDivisionError):
                await anext(clicks)

    asyncio.run(asyncio.wait_for(program(start()), 60))


def test_under_asyncio_drawing_is_kept_until_the_daemon_is_back(start, caplog, monkeypatch):
    async def lose(daemon, screen):
        losses = caplog.text.count("waiting for it")
        daemon.kill()
        while caplog.text.count("waiting for it") == losses:
            await asyncio.sleep(0)

    async def program(first):
        async with linea.connect_async(first.path, reconnect=True) as screen:
            screen.on_restart(lambda: screen.pixel(1, 0, color=3))
            screen.set(color=2)
            await lose(first, screen)
            screen.line(0, 0, 9, 0)
            second = start()
            assert [await screen.get_pixel(x, 0) for x in (0, 1)] == [2, 3]

            await lose(second, screen)
            monkeypatch.setattr("linea.asynchronous._MOST_UNSENT", 100)
            screen.clear()
            with pytest.raises(linea.Disconnected, match="wait for it"):
                screen.poke(linea.RAM, bytes(100))
        assert "requests not done: 1" in caplog.text

    asyncio.run(asyncio.wait_for(program(start()), 60))


def test_the_manuals_button_comes_back(start):
    daemon = start()
    with documented(daemon, "on_restart") as program:
        for _ in range(2):
            client = daemon.connect()
            until(lambda: any(map(any, client.pixels())))
            drag(client, (150, 100))
            assert program.stdout.readline() == "touched\n"
            daemon.kill()
            daemon = start()
