/* $A007 BitBlt, $A00E Copy Raster, and the whole shape `copy`. */
#include "daemon/requests/canvas.h"
#include "daemon/requests/handlers.h"
#include "daemon/requests/transfer.h"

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
    if (call->progress)
        return transfer_continue(call);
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
    return transfer_start(call, &transfer);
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
    if (call->progress)
        return transfer_continue(call);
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
    return transfer_start(call, &transfer);
}

bool handle_copy(struct call *call)
{
    if (call->progress)
        return transfer_continue(call);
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
    return box_is_empty(blit.box) ||
           transfer_start_checked(call, &blit, canvas.address, canvas.address);
}
