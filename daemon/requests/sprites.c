/* $A009 to $A00D: the pointer, and sprites. */
#include "daemon/draw/sprite.h"
#include "daemon/requests/canvas.h"
#include "daemon/requests/handlers.h"

bool handle_show_mouse(struct call *call)
{
    struct machine *machine = call_machine(call);
    const uint8_t *nested = memory_via(call, LINEA_INTIN, 2);
    if (!nested)
        return false;
    int count = machine->pointer.hide_count;
    pointer_set_hide_count(&machine->pointer, &machine->screen,
                           count && get16(nested) ? count - 1 : 0);
    machine->pointer.appeared = machine->has_news = true;
    return true;
}

bool handle_hide_mouse(struct call *call)
{
    struct machine *machine = call_machine(call);
    pointer_set_hide_count(&machine->pointer, &machine->screen, machine->pointer.hide_count + 1);
    machine->has_news = true;
    return true;
}

bool handle_transform_mouse(struct call *call)
{
    struct machine *machine = call_machine(call);
    const uint8_t *form = memory_via(call, LINEA_INTIN, SPRITE_SIZE);
    if (!form)
        return false;
    uint8_t *sprite = machine->pointer.sprite;
    int planes = machine->screen.mode.planes;
    put16(sprite + SPRITE_HOT_X, get16(form + SPRITE_HOT_X) & 15);
    put16(sprite + SPRITE_HOT_Y, get16(form + SPRITE_HOT_Y) & 15);
    put16(sprite + SPRITE_FORMAT, get16(form + SPRITE_FORMAT));
    put16(sprite + SPRITE_BG, (uint32_t)machine_vdi_pixel(planes, word_at(form + SPRITE_BG, 0)));
    put16(sprite + SPRITE_FG, (uint32_t)machine_vdi_pixel(planes, word_at(form + SPRITE_FG, 0)));
    for (int row = 0; row < SPRITE_SIDE; row++) {
        put16(sprite + SPRITE_ROWS + 4 * row, get16(form + SPRITE_ROWS + 2 * row));
        put16(sprite + SPRITE_ROWS + 4 * row + 2,
              get16(form + SPRITE_ROWS + 2 * (SPRITE_SIDE + row)));
    }
    machine->has_news = true;
    return true;
}

static struct extent saved_extent(const struct canvas *canvas, int rows)
{
    const struct form *form = &canvas->form;
    return extent_of(0, 0, 32, rows, form->planes, 2L * form->planes, form->pitch, 2);
}

static bool find_saved_from(struct call *call, const struct canvas *canvas, uint32_t address,
                            int rows_to_restore, struct saved_from *from)
{
    struct region region;
    if (!memory_region(call, address, WRITING, "the save block's address", &region) ||
        (rows_to_restore &&
         !region_commit(call, &region, address, saved_extent(canvas, rows_to_restore))))
        return false;
    *from = (struct saved_from){region.bytes,       region.size,         region.address,
                                canvas->form.pitch, canvas->form.planes, canvas->address};
    return true;
}

/* Blocks are built and read in a copy, since the client's may lie in the form itself. */
bool handle_draw_sprite(struct call *call)
{
    const uint8_t *sprite = memory_via(call, LINEA_A0, SPRITE_SIZE);
    struct canvas canvas;
    struct saved_from from;
    if (!sprite || !canvas_open(call, &canvas) ||
        !find_saved_from(call, &canvas, canvas.address, 0, &from))
        return false;
    int x = (int16_t)call_word(call, LINEA_D0) - word_at(sprite + SPRITE_HOT_X, 0);
    int y = (int16_t)call_word(call, LINEA_D1) - word_at(sprite + SPRITE_HOT_Y, 0);
    uint8_t block[LARGEST_SAVE_BLOCK];
    save_block_aim(block, &from, canvas.bounds, x, y);
    size_t size = save_block_size(block, canvas.form.planes);
    uint8_t *save = memory_at(call, call_address(call, LINEA_A2), size, WRITING, "A2");
    if (!save)
        return false;
    block[SAVE_STATUS + 1] = save[SAVE_STATUS + 1];
    save_block_fill(block, &from);
    memcpy(save, block, size);
    memory_written(canvas.machine, call_address(call, LINEA_A2), (struct extent){0, (int64_t)size});
    unsigned fg = (unsigned)canvas_value(&canvas, get16(sprite + SPRITE_FG));
    unsigned bg = (unsigned)canvas_value(&canvas, get16(sprite + SPRITE_BG));
    canvas_touched(&canvas, sprite_draw(&canvas.form, canvas.bounds, sprite, x, y, fg, bg));
    return true;
}

/* In the usual case, only the columns that changed: a moving sprite should cost little to show. */
static void mark_restored(const struct canvas *canvas, const uint8_t *block, uint32_t changed)
{
    if (!changed)
        return;
    uint32_t address = get32(block + SAVE_ADDRESS);
    int rows = get16(block + SAVE_ROWS), pitch = (int)canvas->form.pitch;
    int group = 2 * canvas->form.planes, offset = (int)(address - LINEA_SCREEN);
    if (canvas->is_screen && offset >= 0 && offset % pitch % group == 0) {
        int x = offset % pitch / group * 16, y = offset / pitch;
        struct box box = {x + __builtin_clz(changed), y, x + 31 - __builtin_ctz(changed),
                          y + rows - 1};
        if (box.right <= (canvas->bounds.right | 15)) {
            box.left = min_int(box.left, canvas->bounds.right); /* a row's padding counts too */
            canvas_touched(canvas, box_meet(box, canvas->bounds));
            return;
        }
    }
    memory_written(canvas->machine, address, saved_extent(canvas, rows));
}

bool handle_undraw_sprite(struct call *call)
{
    uint32_t address = call_address(call, LINEA_A2);
    uint8_t *save = memory_at(call, address, SAVE_WORDS, WRITING, "A2");
    struct canvas canvas;
    struct saved_from from;
    if (!save || !canvas_open(call, &canvas))
        return false;
    if (!(save[SAVE_STATUS] & SAVE_VALID))
        return true;
    if (get16(save + SAVE_ROWS) > SPRITE_SIDE)
        return refuse_call(call, "the save block at A2 claims %d rows; A00D saves at most %d",
                           get16(save + SAVE_ROWS), SPRITE_SIDE);
    size_t size = save_block_size(save, canvas.form.planes);
    if (!memory_at(call, address, size, WRITING, "A2") ||
        !find_saved_from(call, &canvas, get32(save + SAVE_ADDRESS), get16(save + SAVE_ROWS), &from))
        return false;
    uint8_t block[LARGEST_SAVE_BLOCK];
    memcpy(block, save, size);
    mark_restored(&canvas, block, save_block_restore(block, &from));
    save[SAVE_STATUS] &= (uint8_t)~SAVE_VALID;
    memory_written(canvas.machine, address, (struct extent){0, SAVE_WORDS});
    return true;
}
