"""The Python module under asyncio."""

import asyncio
import functools
import signal

import linea
import pytest
from support.daemon import until
from support.programs import drag
from support.python import documented


def in_a_loop(test):
    @functools.wraps(test)
    def run(**fixtures):
        asyncio.run(asyncio.wait_for(test(**fixtures), 60))

    return run


async def keep_syncing(screen):
    while True:
        await screen.sync()


@in_a_loop
async def test_no_tap_waits_for_a_later_one(daemon, client):
    async with linea.connect_async(daemon.path) as screen:
        clicks = screen.clicks()
        await screen.sync()
        busy = asyncio.create_task(keep_syncing(screen))
        for x in range(20):
            drag(client, (x, 5))
            assert (await anext(clicks)).x == x
        busy.cancel()


@in_a_loop
async def test_nor_with_a_blocking_screen_and_add_reader(daemon):
    taps = asyncio.Queue()

    def read():
        while event := screen.next_event(0):
            taps.put_nowait(event)

    with linea.connect(daemon.path) as screen:
        screen.watch("button")
        asyncio.get_running_loop().add_reader(screen.fileno(), read)
        for buttons in 1, 0, 1:
            screen.inject("button", buttons)
            screen.sync()
            assert (await taps.get()).buttons == buttons


@in_a_loop
async def test_each_task_gets_its_own_events_answers_and_refusals(daemon):
    async with await linea.connect_async(daemon.path) as screen:
        screen.watch("wheel", "motion")
        screen.inject("wheel", 1)
        await screen.sync()
        wheel, keys, also_keys = screen.events("wheel"), screen.events("key"), screen.events("key")
        screen.inject("key", 1, 30, 0, 97)
        screen.inject("motion", 7, 8)
        assert (await anext(keys)).text == (await anext(also_keys)).text == "a"
        assert (await anext(wheel)).steps == 1 and (await screen.next_event()).x == 7
        assert await screen.next_event(0.01) is None

        abandoned = asyncio.create_task(screen.vsync())
        await asyncio.sleep(0)
        abandoned.cancel()
        calls = screen.size(), screen.peek(0, 4), screen.get("PLANES")
        size, refusal, planes = await asyncio.gather(*calls, return_exceptions=True)
        assert (size, type(refusal), planes) == ((320, 200), linea.Refused, 4)
        screen.set(color=99)
        with pytest.raises(linea.Refused, match="COLOR=99"):
            await anext(keys)


@in_a_loop
async def test_the_loop_goes_on_while_the_daemon_is_stopped(daemon):
    data = bytes(range(256)) * 8192
    async with linea.connect_async(daemon.path) as screen:
        daemon.process.send_signal(signal.SIGSTOP)
        try:
            screen.poke(linea.RAM, data)
            peek = asyncio.create_task(screen.peek(linea.RAM, len(data)))
            assert await screen.next_event(0.02) is None and not peek.done()
        finally:
            daemon.process.send_signal(signal.SIGCONT)
        assert await peek == data


@in_a_loop
async def test_every_waiting_task_hears_that_the_daemon_has_gone(daemon):
    screen = linea.connect_async(daemon.path)
    waiting = asyncio.gather(anext(screen.clicks()), screen.size(), return_exceptions=True)
    daemon.kill()
    assert [type(error) for error in await waiting] == [linea.Disconnected] * 2
    with pytest.raises(linea.Disconnected, match="has gone"):
        screen.clear()


def test_both_screens_have_the_same_calls():
    def calls(screen):
        return {name for name in dir(screen) if not name.startswith("_")}

    assert calls(linea.Screen) - {"fileno"} == calls(linea.AsyncScreen)


@pytest.mark.unsanitized
def test_the_manuals_two_tasks(daemon, client):
    with documented(daemon, "connect_async"):
        until(lambda: any(map(any, client.pixels())))
        drag(client, (200, 150))
        until(lambda: client.pixels()[150][200] == 1)
