#include "daemon/requests/stencil.h"

#include "daemon/draw/bitmap.h"

/* Most of an outline's stencil is blank, so it is applied in tiles, and those are skipped. */
enum { TILE_WIDTH = 64, TILE_HEIGHT = 16 };

bool stencil_cover(struct call *call, struct canvas *canvas, struct box *drawn)
{
    int pitch = (canvas->bounds.right / TILE_WIDTH + 1) * TILE_WIDTH / 8;
    uint8_t *bits = call_scratch(call, (size_t)pitch * (size_t)(canvas->bounds.bottom + 1));
    canvas->form = (struct form){bits, pitch, 1};
    canvas->stencilled = drawn;
    return bits;
}

static bool is_blank(const struct form *stencil, struct box tile)
{
    uint64_t any = 0, bits;
    for (int y = tile.top; y <= tile.bottom; y++) {
        memcpy(&bits, form_group(stencil, tile.left & -TILE_WIDTH, y), sizeof bits);
        any |= bits;
    }
    return !any;
}

bool stencil_apply(struct call *call, const struct canvas *stencil)
{
    const struct box drawn = *stencil->stencilled;
    const struct ink invert = ink_of_mode(MODE_XOR, 0, 0);
    const struct bitmap bits = {stencil->form.base, (int)stencil->form.pitch, 0, 0,
                                drawn.right + 1,    drawn.bottom + 1};
    struct canvas canvas;
    if (!canvas_open(call, &canvas))
        return false;
    bool done = true;
    for (int y = drawn.top; y <= drawn.bottom; y += TILE_HEIGHT) {
        for (int x = drawn.left & -TILE_WIDTH; x <= drawn.right; x += TILE_WIDTH) {
            struct box tile = box_meet(box_at(x, y, TILE_WIDTH, TILE_HEIGHT), drawn);
            if (!is_blank(&stencil->form, tile))
                done &= bitmap_draw(&canvas.form, tile, &invert, &bits, 0, 0);
        }
    }
    canvas_touched(&canvas, drawn);
    return done || refuse_call(call, "out of memory");
}
