#include "daemon/requests/transfer.h"

#include "daemon/requests/canvas.h"

#include <inttypes.h>
#include <stdlib.h>

/* Cuts a side that lies on the screen to what is on the screen. Where its strides follow the
 * screen's rows, that is done sideways too; otherwise only whole rows can be left out. */
static void clip_to_screen(struct side *side, const struct screen *screen, struct box box,
                           const struct blit *blit)
{
    const struct raster *raster = &side->raster;
    int offset = (int)(side->address - LINEA_SCREEN), pitch = (int)screen->form.pitch;
    int group = 2 * screen->mode.planes;
    if (raster->next_word == group && raster->next_line % pitch == 0) {
        int x =
            blit->true_colour ? offset % pitch / TRUE_COLOUR_BYTES : offset % pitch / group * 16;
        side->bounds =
            box_meet(side->bounds, (struct box){-x, -FAR, screen->mode.width - 1 - x, FAR});
        box = box_meet(box, side->bounds);
    }
    if (box_is_empty(box) || !raster->next_line)
        return;
    struct extent row = raster_extent(raster, (struct box){box.left, 0, box.right, 0}, blit->planes,
                                      blit->true_colour);
    int64_t before = offset + row.low, after = (int64_t)side->region.size - offset - row.high;
    int64_t step = abs(raster->next_line);
    int back = (int)(before >= 0 ? before / step : (before + 1) / step - 1);
    int on = (int)(after >= 0 ? after / step : (after + 1) / step - 1);
    side->bounds =
        box_meet(side->bounds, raster->next_line > 0 ? (struct box){-FAR, -back, FAR, on}
                                                     : (struct box){-FAR, -on, FAR, back});
}

/* Narrows the blit to the side's bounds. The side's pixels lie `dx`, `dy` from the target's. */
static bool clip_side(struct call *call, struct side *side, enum access access, struct blit *blit,
                      int dx, int dy)
{
    if (!memory_region(call, side->address, access, side->name, &side->region))
        return false;
    if (region_is_screen(&side->region))
        clip_to_screen(side, &call_machine(call)->screen, box_moved(blit->box, dx, dy), blit);
    blit->box = box_meet(blit->box, box_moved(side->bounds, -dx, -dy));
    return true;
}

static struct extent side_extent(const struct side *side, struct box box, const struct blit *blit)
{
    return raster_extent(&side->raster, box, blit->planes, blit->true_colour);
}

static bool find_raster(struct call *call, const struct side *side, struct box box,
                        const struct blit *blit, struct raster *raster)
{
    *raster = side->raster;
    raster->base =
        region_bytes(call, &side->region, side->address, side_extent(side, box, blit), side->name);
    return raster->base;
}

static bool check_work(struct call *call, const struct blit *blit)
{
    enum { ROW_OVERHEAD = 4 };
    struct mode mode = call_machine(call)->screen.mode;
    int64_t screenful = ((int64_t)mode.width / 16 + 2 + ROW_OVERHEAD) * mode.height * mode.planes;
    int64_t limit = screenful > LIMIT_BLIT_WORDS ? screenful : LIMIT_BLIT_WORDS;
    int64_t words = (int64_t)(box_width(blit->box) / 16 + ROW_OVERHEAD) * box_height(blit->box);
    if (words * blit->planes > limit)
        return refuse_call(call,
                           "a blit of %dx%dx%d is too much work: the limit is %" PRId64
                           " words, so split it",
                           box_width(blit->box), box_height(blit->box), blit->planes, limit);
    return true;
}

static void mark_damage(struct machine *machine, uint32_t target, const struct blit *blit)
{
    const struct form *form = &machine->screen.form;
    struct raster own = raster_of(form);
    const struct raster *raster = &blit->target;
    bool in_own_layout = raster->base == own.base && raster->next_word == own.next_word &&
                         raster->next_line == own.next_line && blit->planes <= form->planes &&
                         (raster->next_plane == own.next_plane || blit->planes == 1);
    if (in_own_layout)
        damage_add(&machine->damage, blit->box);
    else
        memory_written(machine, target,
                       raster_extent(raster, blit->box, blit->planes, blit->true_colour));
}

/* The strides that the usual sums give for 32 planes. */
static bool has_whole_pixels(const struct side *side, int planes)
{
    return planes == TRUE_COLOUR && side->raster.next_word == 2 * TRUE_COLOUR &&
           side->raster.next_plane == 2;
}

/* On a true-colour screen, such a target is taken as pixels. Forms in RAM may still have planes. */
static bool choose_depth(struct call *call, struct transfer *transfer)
{
    const struct side *source = &transfer->source, *target = &transfer->target;
    struct blit *blit = &transfer->blit;
    if (call_machine(call)->screen.mode.planes != TRUE_COLOUR)
        return true;
    blit->true_colour = has_whole_pixels(target, blit->planes);
    bool copies_pixels = blit->true_colour && has_whole_pixels(source, blit->planes);
    if ((target->address >= LINEA_SCREEN && !blit->true_colour) ||
        (source->address >= LINEA_SCREEN && !copies_pixels))
        return refuse_planar(
            call, "a blit that does not give the screen 32 planes and the strides 64, WIDTH and 2");
    if (blit->true_colour && !copies_pixels && source->raster.next_plane)
        return refuse_planar(call, "a source that is neither one plane nor true colour");
    if (blit->true_colour && transfer->pattern && blit->pattern.next_plane)
        return refuse_planar(call, "a pattern for each plane");
    return true;
}

/* Makes the ink's palette indexes colours. */
static void look_up_ink(struct blit *blit, const uint32_t *palette)
{
    if (!blit->source.next_plane) {
        blit->ink = ink_looked_up(&blit->ink, palette);
    } else {
        blit->ink.fg = (int)palette[blit->ink.fg & (PALETTE_SIZE - 1)];
        blit->ink.bg = (int)palette[blit->ink.bg & (PALETTE_SIZE - 1)];
    }
}

struct paused_blit {
    struct blit blit;
    struct staging staging;
    uint32_t target, sources;
};

bool transfer_continue(struct call *call)
{
    struct paused_blit *paused = call->session->paused.state;
    if (call_lost_its_screen(call) && paused->target >= LINEA_SCREEN)
        return call_end_part(call, true);
    if (call_lost_its_screen(call) && paused->sources >= LINEA_SCREEN)
        return refuse_call(call, "another client set the mode while the screen was being read");
    bool finished = blit_continue(&paused->blit, &paused->staging);
    mark_damage(call_machine(call), paused->target, &paused->blit);
    return call_end_part(call, finished);
}

bool transfer_start_checked(struct call *call, const struct blit *blit, uint32_t target,
                            uint32_t sources)
{
    if (blit_directly(blit)) {
        mark_damage(call_machine(call), target, blit);
        return true;
    }
    struct paused_blit *paused = call_state(call, sizeof *paused);
    uint8_t *copy = paused ? call_scratch(call, blit_staging_size(blit)) : NULL;
    if (!copy)
        return false;
    *paused = (struct paused_blit){*blit, {copy}, target, sources};
    return transfer_continue(call);
}

bool transfer_start(struct call *call, struct transfer *transfer)
{
    struct blit *blit = &transfer->blit;
    if (box_is_empty(blit->box) || blit->planes < 1)
        return true;
    if (blit->planes > LIMIT_BLIT_PLANES)
        return refuse_call(call, "a blit of %d planes is too deep: the limit is %d", blit->planes,
                           LIMIT_BLIT_PLANES);
    if (!choose_depth(call, transfer) || !clip_side(call, &transfer->target, WRITING, blit, 0, 0) ||
        !clip_side(call, &transfer->source, READING, blit, blit->dx, blit->dy))
        return false;
    if (box_is_empty(blit->box))
        return true;
    struct box from = box_moved(blit->box, blit->dx, blit->dy);
    if (!check_work(call, blit) ||
        !find_raster(call, &transfer->source, from, blit, &blit->source) ||
        !find_raster(call, &transfer->target, blit->box, blit, &blit->target))
        return false;
    if (transfer->pattern) {
        struct pattern *pattern = &blit->pattern;
        struct extent rows = pattern_extent(blit->box.top, box_height(blit->box), blit->planes,
                                            pattern->next_line, pattern->next_plane, pattern->mask);
        if (!(pattern->base = memory_extent(call, transfer->pattern, rows, READING, "the pattern")))
            return false;
    }
    if (blit->true_colour)
        look_up_ink(blit, call_machine(call)->screen.palette);
    uint32_t source = transfer->source.address;
    return transfer_start_checked(call, blit, transfer->target.address,
                                  source > transfer->pattern ? source : transfer->pattern);
}
