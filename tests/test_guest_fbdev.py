"""The fbdev output, and the handover from a firmware's framebuffer to a card, as in a Pi's boot."""

from support.appliance import GUEST_MARKS, ON_TTY, SCENE, GuestDaemon, boot, eventually
from vm.picture import Placement

pytestmark = GUEST_MARKS


def through_rgb565(rgb):
    """QEMU fills each channel's missing bits with its highest ones."""
    return (rgb & 0xF8FCF8 | rgb >> 5 & 0x070007 | rgb >> 6 & 0x000300).to_bytes(3, "big")


def test_16_bits_then_a_card_then_32_bits():
    with boot(["vesa16"], late_modules=["bochs"]) as guest, GuestDaemon(guest) as linead:
        firmware = Placement(1024, 768, border=0x4080C0)
        client = linead.start(f"{ON_TTY} --border 4080c0")
        assert "OUTPUT=fbdev" in client.ask("info")
        client.do(*SCENE, "palette 2 a5c317", "A009 INTIN=[0]")
        client.set_pointer_form()
        rows = client.pixels_with_pointer()
        client.await_picture(firmware, rows=rows, encode=through_rgb565)
        client.do("display off")
        eventually(lambda: any(guest.screendump()[2]), False)
        client.do("display on")
        client.await_picture(firmware, rows=rows, encode=through_rgb565)

        guest.run("for module in /late-modules/*; do insmod $module; done")
        client.await_info("OUTPUT=drm")
        client.await_picture(Placement(border=0x4080C0), rows=rows)

        # As over SSH, where the kernel's console would go on writing into the picture.
        client = linead.start("--output fbdev --rotate 180")
        assert "OUTPUT=fbdev" in client.ask("info")
        for shape in SCENE[:2]:
            client.do(shape)
            client.await_picture(Placement(rotate=180))
            guest.run("printf '\\033[44m\\033[2J' >/dev/tty0")
        linead.stop()
        eventually(lambda: guest.screendump()[2][-3:].hex(), "0000aa")
