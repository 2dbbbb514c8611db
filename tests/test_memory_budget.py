"""Past the memory budget the greedy client is refused, and the picture and the others go on."""

import contextlib
import select
import signal

import pytest
from support.daemon import RAM, SCREEN, Daemon, until
from support.heavy import LINE
from support.probes import await_clients, capped, status
from support.wire import BinaryClient, bitblt, longs, message, side

pytestmark = pytest.mark.unsanitized

MIB = 1 << 20
BLOCK = 1 << 16
# Of 48 MiB, a sixth is for buffers and a quarter is kept for the screen.
RAM_SHARE = 28 * MIB
GREEDY_SHARE = RAM_SHARE * 3 // 4
FILL_ALL_RAM = f"rect 0 0 319 199 LOGBASE={RAM} WIDTH=21000"


@pytest.fixture
def daemon():
    with Daemon("--memory", "48") as running:
        yield running


def is_taken(client, line):
    client.send(line, "sync")
    if (reply := client.line()) == "ok":
        return True
    assert "out of memory: the budget of" in reply and "--memory" in reply
    assert client.line() == "ok"
    return False


def take_all_ram(daemon, blocks_each=64):
    """Returns how much new clients could write before one was refused."""
    taken = 0
    while True:
        client = daemon.connect()
        for block in range(blocks_each):
            if not is_taken(client, f"poke {RAM + block * BLOCK} 01"):
                return taken
            taken += BLOCK


def check_that_a_newcomer_is_served(daemon):
    newcomer = daemon.connect()
    newcomer.do(f"poke {RAM} ffff", f"rect 0 0 9 9 COLOR=3 PATPTR={RAM}")
    assert newcomer.ask("A002 PTSIN=[9,9]") == "ok D0=3"


def test_the_shares_of_greedy_and_modest_clients(daemon):
    assert take_all_ram(daemon) == GREEDY_SHARE
    check_that_a_newcomer_is_served(daemon)
    assert take_all_ram(daemon, blocks_each=2) == RAM_SHARE - GREEDY_SHARE - BLOCK


def test_ram_comes_back_when_its_client_leaves(daemon, client):
    take_all_ram(daemon)
    assert not is_taken(client, FILL_ALL_RAM)
    daemon.clients[1].close()
    daemon.clients[2].close()
    until(lambda: is_taken(client, FILL_ALL_RAM))


@pytest.mark.parametrize(
    "writing",
    [
        f"poke {RAM} {'01' * (2 * BLOCK + 1)}",
        FILL_ALL_RAM,
        bitblt(16, 100, 1, side(), side(RAM, (2, 30000, 0))),
        f"A00C WIDTH=30000 A2={RAM} ",
    ],
    ids=["poke", "a form", "a blit", "a sprite's save block"],
)
def test_every_way_to_write_is_counted(daemon, client, writing):
    client.do(f"poke {RAM} 0010{RAM + BLOCK:08x}0300")
    take_all_ram(daemon)
    assert not is_taken(client, writing)


def test_reading_and_rewriting_cost_nothing(daemon, client):
    client.do(FILL_ALL_RAM)
    take_all_ram(daemon)
    client.do(FILL_ALL_RAM + " COLOR=0")
    assert daemon.connect().peek(RAM, MIB) == bytes(MIB)


def test_a_screen_that_does_not_fit_is_refused(daemon, client):
    client.do("mode 2048x2560x32", "pixel 0 0 COLOR=#123456")
    assert not is_taken(client, "mode 2048x2561x32")
    assert client.ask("A002 PTSIN=[0,0]") == f"ok D0={0x123456}"


def test_the_first_screen_is_never_refused(tmp_path):
    options = ["--state", tmp_path / "state", "--memory", "32"]
    with Daemon("--mode", "4096x4096x8", *options) as daemon:
        daemon.connect().do("mode 4096x4096x8", "pixel 4095 4095 COLOR=7")
    with Daemon(*options) as daemon:
        assert daemon.connect().ask("A002 PTSIN=[4095,4095]") == "ok D0=7"


def test_the_oldest_unfinished_line_is_refused_and_its_client_goes_on(daemon, client):
    hoarders = [daemon.connect() for _ in range(12)]
    for hoarder in hoarders:
        hoarder.socket.sendall(b"#" * (LINE - 1))
    assert "error 1: out of memory" in hoarders[0].line()
    hoarders[0].send("the rest of that line")
    assert hoarders[0].refusal("nonsense").startswith("error 2:")
    client.do("#" * LINE)


def test_an_unfinished_message_is_skipped_whole(daemon):
    whole = message("poke", longs(RAM) + bytes(LINE))
    hoarders = [BinaryClient(daemon) for _ in range(12)]
    for hoarder in hoarders:
        hoarder.send(whole[:-1])
    assert b"out of memory" in hoarders[0].reply()[3]
    hoarders[0].send(whole[-1:])
    hoarders[0].do(message("poke", longs(RAM) + b"ab"))


def test_one_request_may_need_more_than_the_share(client):
    """A blit that turns the screen over keeps a copy of all of it meanwhile."""
    upwards, downwards = side(SCREEN + 8192 * 2047, (64, -8192, 2)), side(SCREEN, (64, 8192, 2))
    client.do("mode 2048x2048x32", "pixel 0 0 COLOR=#123456")
    client.do(bitblt(2048, 2048, 32, upwards, downwards, op=3))
    assert client.ask("A002 PTSIN=[0,2047]") == f"ok D0={0x123456}"


LONG = {
    "blit": bitblt(15000, 9000, 1, side(RAM, (2, 0, 2)), side(SCREEN, (2, 0, 2))),
    "fill": "fill 0 0",
    "polygon": "polygon" + " 0 0 9 4095" * 16383,
    "stencil": "line" + " 0 0 4095 4095" * 3000 + " WMODE=2",
}


@pytest.mark.parametrize("name", LONG)
def test_long_requests_past_the_share_are_refused_and_their_clients_go_on(daemon, client, name):
    """Each keeps about 2 MiB or more between its parts. The last `mode` ends those that remain."""
    client.do("mode 4096x4096x8", "rect 0 1 4095 4095 PATPTR=[0x5555]")
    crowd = {each.socket: each for each in (daemon.connect() for _ in range(12))}
    if len(LONG[name]) < BLOCK:  # the quick ones must come together, and fit the sockets
        daemon.process.send_signal(signal.SIGSTOP)
    for each in crowd.values():
        each.send(LONG[name])
    daemon.process.send_signal(signal.SIGCONT)
    refused = crowd[until(lambda: select.select(crowd, [], [], 0)[0])[0]]
    client.do("mode 1x1x1")
    assert "out of memory: the budget" in refused.line()
    refused.do("pixel 0 0")


def test_clients_that_wait_for_a_refresh_keep_their_connections(daemon):
    crowd = [daemon.connect() for _ in range(30)]
    for each in crowd:
        each.send("#" * (LINE // 2), *["vsync"] * 30)
    assert [each.line() for each in crowd for _ in range(30)] == ["ok"] * 900


def be_greedy(client, way):
    with contextlib.suppress(ConnectionError):
        client.send(FILL_ALL_RAM)
        if way == 0:
            client.socket.sendall(b"#" * (LINE - 1))
        elif way == 1:
            client.send(*[f"peek {RAM} {1 << 19}"] * 3)
        else:
            client.send("set LOGBASE=0x2000000 WIDTH=160", "polygon" + " 0 0 9 199" * 16383)


@pytest.mark.parametrize(
    "options, cap", [(["--memory", "48"], None), ([], capped(AS=96 * MIB))], ids=["option", "cap"]
)
def test_a_crowd_of_greedy_clients(options, cap):
    with Daemon(*options, preexec_fn=cap) as daemon:
        client = daemon.connect()
        client.do("pixel 100 100 COLOR=5")
        crowd = [daemon.connect() for _ in range(250)]
        for n, greedy in enumerate(crowd):
            be_greedy(greedy, way=2 if n % 50 == 2 else n % 2)
        assert client.ask("A002 PTSIN=[100,100]") == "ok D0=5"
        check_that_a_newcomer_is_served(daemon)
        for greedy in crowd:
            greedy.close()
        await_clients(client, 2)
        assert status(daemon, "VmHWM") << 10 < (64 if cap else 48) * MIB
