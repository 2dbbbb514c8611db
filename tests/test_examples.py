"""Each example, used as a person would."""

from support.daemon import BUILD, ROOT, until
from support.programs import drag, environment, output_of, running


def pixel(client, x, y):
    return int(client.ask(f"A002 PTSIN=[{x},{y}]").partition("=")[2])


def test_status_board_shows_the_memory_in_use(daemon, client):
    with running([ROOT / "examples/status-board.sh", "--once"], environment(daemon)) as board:
        output_of(board)
    with open("/proc/meminfo") as lines:
        memory = {line.split(":")[0]: int(line.split()[1]) for line in lines}
    rows = client.pixels()
    shown = 1 - rows[148][104:569].count(1) / 465
    assert abs(shown - (1 - memory["MemAvailable"] / memory["MemTotal"])) < 0.25
    assert 15 in rows[32][488:] and rows[375][610] == 3


def test_paint_draws_lines_fills_and_clears(daemon, client):
    with running([BUILD / "paint"], environment(daemon)):
        until(lambda: pixel(client, 36, 16) == 1)
        drag(client, (100, 100), (300, 100), (200, 300), (100, 100))
        drag(client, (36, 16))
        drag(client, (200, 200), buttons=2)
        drag(client, (480, 16))
        drag(client, (400, 100), (450, 300), (600, 100))
        until(lambda: pixel(client, 600, 100) == 1)
        rows = client.pixels()
        assert (rows[100][200], rows[200][200], rows[200][50]) == (15, 1, 0)
        assert rows[100][400:601] == b"\1" * 201 and not any(rows[200][320:])
        drag(client, (600, 16))
        until(lambda: not any(map(any, client.pixels()[32:])))
        assert pixel(client, 36, 16) == 1


def test_sprites_bounce_until_a_key_and_leave_no_trace(daemon, client):
    client.do("mode low")
    palette = client.palette()

    def balls():
        return [(y, row.find(1)) for y, row in enumerate(client.pixels()) if 1 in row]

    with running([BUILD / "sprites"], environment(daemon)) as sprites:
        first = until(balls)
        until(lambda: balls() not in ([], first))
        client.do("inject key 1 57 0 32")
        output_of(sprites)
    assert not set(b"".join(client.pixels())) & set(range(1, 8))
    assert (client.palette(), client.get("M_HID_CT")) == (palette, 0)
