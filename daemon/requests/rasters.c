/* $A007 BitBlt, $A00E Copy Raster, and the whole shape `copy`. */
#include "daemon/draw/blit.h"
#include "daemon/requests/canvas.h"
#include "daemon/requests/handlers.h"

#include <inttypes.h>
#include <stdlib.h>

enum { FAR = 1 << 20 };
static const struct box unbounded = {-FAR, -FAR, FAR, FAR};

/* One end of a transfer, before it is checked. */
struct side {
    const char *name;
    uint32_t address;
    struct raster raster; /* without its base */
    struct box bounds;
    struct region region;
};

struct transfer {
    struct side source, target;
    struct blit blit; /* without its rasters and the pattern's base */
    uint32_t pattern;
};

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

static void mark_damage(struct machine *machine, const struct side *target, const struct blit *blit)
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
        memory_written(machine, target->address, side_extent(target, blit->box, blit));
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

static bool run_transfer(struct call *call, struct transfer *transfer)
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
    if (!blit_run(blit))
        return refuse_call(call, "out of memory");
    mark_damage(call_machine(call), &transfer->target, blit);
    return true;
}

static struct side bitblt_side(const uint8_t *side, const char *name)
{
    const uint8_t *strides = side + SIDE_NEXT_WORD;
    return (struct side){
        .name = name,
        .address = get32(side + SIDE_FORM),
        .raster = {NULL, word_at(strides, 0), word_at(strides, 1), word_at(strides, 2)},
        .bounds = unbounded,
    };
}

bool handle_bitblt(struct call *call)
{
    const uint8_t *block = memory_via(call, LINEA_A6, BLT_SIZE);
    if (!block)
        return false;
    const uint8_t *from = block + BLT_SOURCE, *to = block + BLT_TARGET, *ops = block + BLT_OPS;
    const uint8_t *strides = block + BLT_PATTERN_NEXT_LINE;
    struct transfer transfer = {
        .source = bitblt_side(from, "S_FORM"),
        .target = bitblt_side(to, "D_FORM"),
        .pattern = get32(block + BLT_PATTERN),
        .blit.dx = word_at(from, 0) - word_at(to, 0),
        .blit.dy = word_at(from, 1) - word_at(to, 1),
        .blit.box = box_at(word_at(to, 0), word_at(to, 1), word_at(block, 0), word_at(block, 1)),
        .blit.planes = word_at(block + BLT_PLANES, 0),
        .blit.ink = {{ops[0], ops[1], ops[2], ops[3]},
                     word_at(block + BLT_FG, 0),
                     word_at(block + BLT_BG, 0)},
        .blit.pattern = {NULL, word_at(strides, 0), word_at(strides, 1), word_at(strides, 2)},
    };
    return run_transfer(call, &transfer);
}

/* A form address of 0 is the logical screen. Planes are interleaved whatever the MFDB says. */
static bool mfdb_side(struct call *call, uint32_t mfdb_address, bool obeys_clip, struct side *side,
                      int *planes)
{
    const uint8_t *mfdb = memory_at(call, mfdb_address, MFDB_SIZE, READING, side->name);
    if (!mfdb)
        return false;
    side->address = get32(mfdb + MFDB_ADDRESS);
    if (side->address) {
        *planes = word_at(mfdb + MFDB_PLANES, 0);
        int group = 2 * clamp_int(*planes, 0, LIMIT_BLIT_PLANES);
        side->raster = (struct raster){NULL, group, group * word_at(mfdb + MFDB_WORDS, 0), 2};
        side->bounds = unbounded;
        return true;
    }
    struct canvas canvas;
    if (!canvas_open(call, &canvas))
        return false;
    *planes = canvas.form.planes;
    side->address = canvas.address;
    side->raster = raster_of(&canvas.form);
    side->bounds = obeys_clip ? canvas_clipped(call, &canvas) : canvas.bounds;
    return true;
}

/* False where TOS does nothing. */
static bool choose_ink(const struct call *call, struct transfer *transfer, int mode,
                       const uint8_t *colours, int source_planes)
{
    struct blit *blit = &transfer->blit;
    if (!call_word(call, LINEA_COPYTRAN)) {
        blit->ink = ink_of_op(mode);
        return source_planes == blit->planes && mode >= 0 && mode < 16;
    }
    if (source_planes != 1 || mode < 1 || mode > WRITE_MODES)
        return false;
    int planes = call_machine(call)->screen.mode.planes;
    int fg = machine_vdi_pixel(planes, word_at(colours, 0));
    int bg = machine_vdi_pixel(planes, word_at(colours, 1));
    mode--; /* the VDI counts its modes from 1 */
    blit->ink = mode == MODE_REPLACE ? ink_of_colours(fg, bg)
                                     : ink_of_mode(mode, mode == MODE_REVERSE ? bg : fg, 0);
    transfer->source.raster.next_plane = 0;
    return true;
}

bool handle_copy_raster(struct call *call)
{
    enum { WITH_PATTERN = 16 };
    const uint8_t *contrl = memory_via(call, LINEA_CONTRL, CONTRL_TARGET + 4);
    const uint8_t *intin = contrl ? memory_via(call, LINEA_INTIN, 6) : NULL;
    const uint8_t *points = intin ? memory_via(call, LINEA_PTSIN, 12) : NULL;
    struct transfer transfer = {.source.name = "the source MFDB", .target.name = "the target MFDB"};
    struct blit *blit = &transfer.blit;
    int source_planes;
    if (!points ||
        !mfdb_side(call, get32(contrl + CONTRL_SOURCE), false, &transfer.source, &source_planes) ||
        !mfdb_side(call, get32(contrl + CONTRL_TARGET), true, &transfer.target, &blit->planes))
        return false;
    int mode = word_at(intin, 0);
    bool converts = source_planes != (call_word(call, LINEA_COPYTRAN) ? 1 : blit->planes);
    if (converts && call_machine(call)->screen.mode.planes == TRUE_COLOUR &&
        (source_planes == TRUE_COLOUR || blit->planes == TRUE_COLOUR))
        return refuse_planar(call, "a copy between depths, other than of one plane with COPYTRAN,");
    if (!choose_ink(call, &transfer, mode & ~WITH_PATTERN, intin + 2, source_planes))
        return true;
    if (mode & WITH_PATTERN) {
        transfer.pattern = call_address(call, LINEA_PATPTR);
        blit->pattern =
            (struct pattern){NULL, 2, call_word(call, LINEA_MFILL) ? PATTERN_PLANE_BYTES : 0,
                             PATTERN_PLANE_BYTES - 2};
    }
    struct box from = {word_at(points, 0), word_at(points, 1), word_at(points, 2),
                       word_at(points, 3)};
    blit->dx = from.left - word_at(points, 4);
    blit->dy = from.top - word_at(points, 5);
    blit->box = box_moved(from, -blit->dx, -blit->dy);
    return run_transfer(call, &transfer);
}

bool handle_copy(struct call *call)
{
    struct canvas canvas;
    if (!canvas_open(call, &canvas))
        return false;
    struct box from = box_between(call_argument(call, 0), call_argument(call, 1),
                                  call_argument(call, 2), call_argument(call, 3));
    struct blit blit = {
        .source = raster_of(&canvas.form),
        .target = raster_of(&canvas.form),
        .dx = from.left - call_argument(call, 4),
        .dy = from.top - call_argument(call, 5),
        .planes = canvas.form.planes,
        .true_colour = form_is_true_colour(&canvas.form),
        .ink = ink_of_op(LOGIC_SOURCE),
    };
    blit.box = box_meet(box_moved(box_meet(from, canvas.bounds), -blit.dx, -blit.dy),
                        canvas_clipped(call, &canvas));
    if (!blit_run(&blit))
        return refuse_call(call, "out of memory");
    canvas_touched(&canvas, blit.box);
    return true;
}
