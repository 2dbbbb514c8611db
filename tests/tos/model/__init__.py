"""Line-A as TOS does it, one pixel at a time: slow, and meant to be read."""

from . import blit, shapes, sprites, text

OPCODES = {
    0x1: shapes.put_pixel,
    0x2: shapes.get_pixel,
    0x3: shapes.line,
    0x4: shapes.hline,
    0x5: shapes.rect,
    0x6: shapes.polygon_line,
    0x7: blit.bitblt,
    0x8: text.textblt,
    0x9: sprites.show_mouse,
    0xA: sprites.hide_mouse,
    0xB: sprites.transform_mouse,
    0xC: sprites.undraw_sprite,
    0xD: sprites.draw_sprite,
    0xE: blit.copy_raster,
    0xF: shapes.seedfill,
}
