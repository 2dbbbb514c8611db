"""The DRM output, on a kernel with two cards: virtio-gpu, with a cursor plane, and bochs."""

import pytest
from PIL import Image, ImageChops, ImageDraw, ImageFilter
from support.appliance import (
    GUEST_MARKS,
    HOT_X,
    HOT_Y,
    INK,
    ON_TTY,
    PAPER,
    SCENE,
    SPRITE_ROWS,
    GuestDaemon,
    boot,
    eventually,
)
from vm.picture import Placement

pytestmark = GUEST_MARKS
VIRTIO, BOCHS = 0, 1
DRIVER = "/sys/bus/pci/drivers"


@pytest.fixture(scope="module")
def guest():
    with boot(["virtio", "bochs"]) as booted:
        yield booted


@pytest.fixture
def linead(guest):
    with GuestDaemon(guest) as daemon:
        yield daemon


def on_card(card):
    return f"{ON_TTY} --device /dev/dri/card{card}"


def set_monitor(guest, card, connected):
    guest.wait(
        f"echo {'detect' if connected else 'off'} >$(echo /sys/class/drm/card{card}-*/status); "
        "echo change 00000000-0000-0000-0000-000000000000 HOTPLUG=1 "
        f">/sys/class/drm/card{card}/uevent",
        0,
    )


def is_lit(guest):
    return "active=1" in guest.wait("cat /sys/kernel/debug/dri/0/state")


def cursor_place(guest):
    return (cursor := guest.cursor()) and (cursor["x"], cursor["y"])


@pytest.mark.parametrize("card", [VIRTIO, BOCHS])
def test_every_mode_is_shown_pixel_for_pixel(linead, card):
    client = linead.start(on_card(card))
    for mode in "low", "medium", "high", "333x217x8", "native", "1600x900x2":
        client.do(f"mode {mode}", *SCENE)
        client.await_picture(gpu=card)
    assert "NATIVE=1280x800" in client.ask("info")


def photograph(size, extent):
    bands = Image.effect_mandelbrot(size, extent, 80), Image.linear_gradient("L").resize(size)
    return Image.merge("RGB", (*bands, Image.radial_gradient("L").resize(size)))


def test_a_full_hd_sign_in_true_colour_looks_as_pillow_draws_it(guest, linead):
    logo = Image.new("RGBA", (160, 160), "#ffb81c00")
    ImageDraw.Draw(logo).ellipse((24, 24, 136, 136), "#ffb81c")
    layers = {
        (33, 201): photograph((400, 300), (-2, -1, 1, 1)),
        (1620, 880): photograph((300, 200), (-0.8, 0, -0.6, 0.2)),
        (351, 101): logo.filter(ImageFilter.GaussianBlur(8)),
    }
    client = linead.start(f"{on_card(VIRTIO)} --resolution 1920x1080 --mode nativex32")
    client.do("clear PAPER=#0b1f3a", "rect 0 0 1919 139 COLOR=#e4002b")
    wanted = Image.new("RGBA", (1920, 1080), "#0b1f3a")
    wanted.paste("#e4002b", (0, 0, 1920, 140))
    for (x, y), layer in layers.items():
        wanted.alpha_composite(layer.convert("RGBA"), (x, y))
        for top in range(0, layer.height, 20):
            strip = layer.crop((0, top, layer.width, top + 20)).tobytes().hex()
            client.do(f"image {x} {y + top} {layer.width} {layer.mode.lower()} {strip}")

    def differences():
        """Whether the logo differs only by rounding, and where anything else differs."""
        width, height, rgb = guest.screendump()
        error = ImageChops.difference(
            Image.frombytes("RGB", (width, height), rgb).crop((0, 0, *wanted.size)),
            wanted.convert("RGB"),
        )
        in_logo = max(error.crop(box := (351, 101, 511, 261)).tobytes())
        error.paste(0, box)
        return in_logo <= 1, error.getbbox()

    eventually(differences, (True, None))


@pytest.mark.parametrize("card", [VIRTIO, BOCHS])
def test_modes_change_while_flips_are_pending(linead, card):
    client = linead.start(on_card(card))
    modes = ["native", "16x16x1", "1600x900x2", "medium"] * 20
    client.do(*(f"mode {mode}\nA009\nrect 0 0 999 999" for mode in modes), "mode low", *SCENE)
    client.do("A00A")
    client.await_picture(gpu=card)


@pytest.mark.parametrize("options", ["", "--dirty-fb"])
@pytest.mark.parametrize("card", [VIRTIO, BOCHS])
def test_small_changes_reach_every_buffer(linead, card, options):
    client = linead.start(f"{on_card(card)} {options}")
    for change in *SCENE, "pixel 0 0 319 199 COLOR=4", "palette 1 123456":
        client.do(change)
        client.await_picture(gpu=card)
    assert client.ask("vsync") == "ok"


@pytest.mark.parametrize(
    "placement",
    [
        Placement(rotate=90, border=0x203040),
        Placement(1024, 768, rotate=180),
        Placement(800, 600, rotate=270, fit=True),
        Placement(1024, 768, fit=True, border=0xFF8000),
    ],
    ids=Placement.options,
)
def test_picture_and_mixed_in_pointer_are_placed(linead, placement):
    client = linead.start(f"{on_card(BOCHS)} {placement.options()}")
    for mode in "low", "medium", "1400x900x4":
        client.do(f"mode {mode}", *SCENE, "A009 INTIN=[0] GCURX=50 GCURY=28")
        client.set_pointer_form()
        client.await_picture(placement, BOCHS, client.pixels_with_pointer())


def test_a_mixed_in_pointer_follows_the_mouse_and_leaves_no_trail(guest, linead):
    client = linead.start(on_card(BOCHS))
    client.do(*SCENE, "set GCURX=10 GCURY=10")
    client.set_pointer_form()
    for step, place in ((40, 20), [20, 15]), ((-100, -100), [0, 0]):
        guest.move(*step)
        eventually(lambda: client.get("GCURX", "GCURY"), place)
        client.await_picture(gpu=BOCHS, rows=client.pixels_with_pointer())
    client.do("A00A")
    client.await_picture(gpu=BOCHS)


def test_the_pointer_is_on_the_cursor_plane(guest, linead):
    client = linead.start()
    client.do(*SCENE, "set GCURX=100 GCURY=50")
    client.set_pointer_form()
    client.await_picture()
    assert guest.cursor() is None
    guest.move(8, -12)
    eventually(lambda: cursor_place(guest), (4 * (102 - HOT_X), 4 * (47 - HOT_Y)))
    client.await_picture()

    def pixel(x, y):
        mask, image = (bits << x & 0x8000 for bits in SPRITE_ROWS[y])
        argb = 0xFF000000 | palette[INK if image else PAPER] if mask else 0
        return argb.to_bytes(4, "little")

    for colour in "ff0000", "3366cc":
        client.do(f"palette {INK} {colour}")
        palette = client.palette()
        image = b"".join(pixel(x // 4, y // 4) for y in range(64) for x in range(64))
        eventually(guest.cursor_image, (64, 64, image))
    client.do("A00A")
    eventually(guest.cursor, None)
    client.do("A009 INTIN=[1] GCURX=0 GCURY=0")
    eventually(lambda: cursor_place(guest), (-4 * HOT_X, -4 * HOT_Y))


def test_moving_the_pointer_on_its_plane_makes_no_frame(guest, linead):
    def shown_buffer():
        return guest.wait("grep -A 2 plane-0 /sys/kernel/debug/dri/0/state | grep fb=")

    client = linead.start()
    client.set_pointer_form()
    client.do("set GCURX=100 GCURY=50", "A009", "vsync", "vsync")
    before = shown_buffer()
    for x in 102, 104, 106:
        guest.move(8, 0)
        eventually(lambda: cursor_place(guest), (4 * (x - HOT_X), 4 * (50 - HOT_Y)))
        assert shown_buffer() == before
    client.do("pixel 1 1")
    eventually(lambda: shown_buffer() != before, True)


def test_a_pointer_that_the_plane_cannot_show_is_mixed_in(guest, linead):
    client = linead.start()
    client.do("A009 INTIN=[0] GCURX=20 GCURY=20")
    eventually(lambda: bool(guest.cursor()), True)
    client.set_pointer_form(inverting=True)
    eventually(guest.cursor, None)
    rows = client.pixels()
    rows[20] = rows[21] = bytes(18) + bytes([15]) * 7 + bytes(295)
    client.await_picture(rows=rows)

    client.do("mode 160x100x4", "A009 INTIN=[0]")
    client.set_pointer_form()
    client.await_picture(rows=client.pixels_with_pointer())
    assert guest.cursor() is None


def test_pointer_never(guest, linead):
    client = linead.start(f"{ON_TTY} --pointer never")
    client.do("A009 INTIN=[0] GCURX=0 GCURY=0")
    guest.move(40, 40)
    eventually(lambda: client.get("GCURX"), 10)
    client.do(*SCENE)
    client.await_picture()
    assert guest.cursor() is None


def test_a_cursor_that_another_program_left_is_cleared(guest, linead):
    client = linead.start()
    client.do("A009 INTIN=[0] GCURX=100 GCURY=50")
    guest.move(4, 4)
    eventually(lambda: bool(guest.cursor()), True)
    # While anything has the card open, as logind does, the kernel does not tidy up.
    guest.run(f"sleep 600 </dev/dri/card{VIRTIO} & echo $! >/run/holder")
    try:
        guest.wait("ls -l /proc/$(cat /run/holder)/fd/0 | grep dri")
        linead.signal("KILL")
        linead.await_exit()
        assert guest.cursor()
        client = linead.start(f"{ON_TTY} --pointer never")
        client.do(*SCENE)
        client.await_picture()
        assert guest.cursor() is None
    finally:
        guest.run("kill $(cat /run/holder)")


def test_blanking(guest, linead):
    client = linead.start()
    client.do(*SCENE, "A009 INTIN=[0]")
    client.await_picture()
    client.do("display off", "disc 30 30 20 COLOR=5")
    assert not is_lit(guest)
    assert client.ask("vsync") == "ok"
    for connected in False, True:  # as a monitor does that has lost its signal
        set_monitor(guest, VIRTIO, connected)
        assert "/dev/dri/card0" in client.ask("info") and not is_lit(guest)
    client.do("display on")
    client.await_picture()
    eventually(lambda: bool(guest.cursor()), True)

    client = linead.start(f"{ON_TTY} --blank 3")
    client.do(*SCENE)
    client.await_info("DISPLAY=off")
    assert not is_lit(guest)
    eventually(lambda: guest.move(4, 0) or is_lit(guest), True)


def test_the_text_cursor_blinks_and_drawing_over_it_leaves_no_droppings(linead):
    def with_block_at(left):
        rows = [bytearray(row) for row in client.pixels()]
        for row in rows[:16]:
            row[left : left + 8] = (pixel ^ 1 for pixel in row[left : left + 8])
        return [bytes(row) for row in rows]

    client = linead.start(f"{ON_TTY} --mode high")
    client.await_picture()
    client.do("set V_PERIOD=0", "conout 1b65")
    client.await_picture(rows=with_block_at(0))
    client.do("rect 4 4 19 7", "conout 1b43")
    assert client.pixels()[4][:24] == bytes([0] * 4 + [1] * 16 + [0] * 4)
    client.await_picture(rows=with_block_at(8))
    client.do("set V_PERIOD=60")
    for _ in range(2):
        client.await_picture()
        client.await_picture(rows=with_block_at(8))


def test_a_connector_can_be_named(linead):
    client = linead.start(f"{ON_TTY} --connector Virtual-2")
    client.do(*SCENE)
    client.await_picture(gpu=BOCHS)
    client = linead.start(f"{ON_TTY} --connector HDMI-A-1")
    assert "OUTPUT=headless" in client.ask("info")
    assert "/dev/dri/card0 has the connector Virtual-1" in linead.log()


def test_the_picture_follows_the_monitor(guest, linead):
    set_monitor(guest, VIRTIO, False)
    set_monitor(guest, BOCHS, False)
    try:
        client = linead.start()
        client.do(*SCENE)
        assert "OUTPUT=headless" in client.ask("info")
        set_monitor(guest, BOCHS, True)
        client.await_info("/dev/dri/card1")
        # Linux 6.12's bochs forgets its monitor's size while it is off.
        preferred = guest.wait(f"head -n 1 /sys/class/drm/card{BOCHS}-*/modes")
        client.await_picture(Placement(*map(int, preferred.split("x"))), gpu=BOCHS)
        set_monitor(guest, BOCHS, False)
        client.await_info("OUTPUT=headless")
        client.do("disc 30 30 20 COLOR=5")
        set_monitor(guest, VIRTIO, True)
        client.await_info("/dev/dri/card0")
        client.await_picture()
    finally:
        set_monitor(guest, VIRTIO, True)
        set_monitor(guest, BOCHS, True)


def test_a_monitor_of_another_size(guest, linead):
    client = linead.start()
    client.do(*SCENE)
    client.await_picture()
    try:
        guest.resize_monitor(1024, 768)
        client.await_picture(Placement(1024, 768))
        assert "NATIVE=1024x768" in client.ask("info")
    finally:
        guest.resize_monitor(1280, 800)
    client.await_picture()


def test_it_stays_headless_under_a_desktop(guest, linead):
    client = linead.start()
    log = guest.run(
        "WAYLAND_DISPLAY=wayland-0 linead --socket /run/second 2>/run/second.log & "
        "until grep -q listening /run/second.log; do sleep 0.1; done; kill $!; cat /run/second.log"
    )[1]
    assert "under a desktop" in log and "/dev/input" not in log
    client.do(*SCENE)
    client.await_picture()


def test_it_grabs_no_input_while_another_program_has_the_display(guest, linead):
    guest.run("linead --tty /dev/tty2 --socket /run/first 2>/run/first.log & echo $! >/run/holder")
    guest.wait("grep -q listening /run/first.log")
    try:
        client = linead.start(f"--device /dev/dri/card{VIRTIO}")
        assert "another program lets go" in linead.log() and "INPUT=" not in client.ask("info")
    finally:
        guest.run("kill $(cat /run/holder)")
    client.await_info("OUTPUT=drm")
    client.await_info("Virtio Mouse")


def test_cards_go_and_come(guest, linead):
    """Last, because the cards may return under other numbers."""
    virtio, bochs = (
        guest.wait(f"basename $(readlink /sys/class/drm/card{card}/device)").strip()
        for card in (VIRTIO, BOCHS)
    )
    guest.wait(f"echo {bochs} >{DRIVER}/bochs-drm/unbind", 0)
    guest.wait(f"echo {virtio} >{DRIVER}/virtio-pci/unbind", 0)
    client = linead.start()
    client.do("A009 INTIN=[0]")
    for shape in SCENE[:2]:
        client.await_info("OUTPUT=headless")
        client.do(shape)
        assert client.ask("vsync") == "ok"
        guest.wait(f"echo {virtio} >{DRIVER}/virtio-pci/bind", 0)
        client.await_info("OUTPUT=drm")
        client.await_picture()
        guest.wait(f"echo {virtio} >{DRIVER}/virtio-pci/unbind", 0)
    client.await_info("OUTPUT=headless")
