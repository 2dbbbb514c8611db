/* $A007, $A00C to $A00E, and the whole shape `copy`. */
#include "tests/unit/drawing/cases.h"

#include <stdlib.h>

static const struct box anywhere = {-(1 << 20), -(1 << 20), 1 << 20, 1 << 20};

struct side {
    int base, next_word, next_line, next_plane;
    struct point corner;
    struct box bounds;
};

struct transfer {
    struct side source, target;
    int width, height, planes, fg, bg;
    int ops[4];
    int pattern, pattern_line, pattern_plane, pattern_mask;
};

static uint32_t side_word(const struct side *side, int x, int y, int plane)
{
    return (uint32_t)(side->base + (x >> 4) * side->next_word + y * side->next_line +
                      plane * side->next_plane);
}

static void transfer_plane(const struct transfer *blit, struct box box, int plane, uint8_t *bits)
{
    int dx = blit->source.corner.x - blit->target.corner.x;
    int dy = blit->source.corner.y - blit->target.corner.y;
    int op = blit->ops[2 * (blit->fg >> plane & 1) + (blit->bg >> plane & 1)];
    uint8_t *next = bits;
    for (int y = box.top + dy; y <= box.bottom + dy; y++)
        for (int x = box.left + dx; x <= box.right + dx; x++)
            *next++ = (uint8_t)get_bit(side_word(&blit->source, x, y, plane), x);
    for (int y = box.top; y <= box.bottom; y++) {
        int offset = plane * blit->pattern_plane + (y * blit->pattern_line & blit->pattern_mask);
        int texture = blit->pattern ? word((uint32_t)(blit->pattern + offset)) : -1;
        for (int x = box.left; x <= box.right; x++) {
            uint32_t at = side_word(&blit->target, x, y, plane);
            put_bit(at, x, logic(op, *bits++ & bit_of(texture, x), get_bit(at, x)));
        }
    }
}

static uint32_t side_pixel(const struct side *side, int x, int y)
{
    return (uint32_t)(side->base + y * side->next_line + TRUE_COLOUR_BYTES * x);
}

static int combined(const struct transfer *blit, int fg, int bg, int source, int target)
{
    int result = 0;
    for (int bit = 0; bit < 24; bit++)
        result |= logic(blit->ops[2 * (fg >> bit & 1) + (bg >> bit & 1)], source >> bit & 1,
                        target >> bit & 1)
                  << bit;
    return result;
}

/* What eight planes would make of a source bit and a target index. */
static int index_after(const struct transfer *blit, int on, int target)
{
    return combined(blit, blit->fg, blit->bg, -on, target) & 255;
}

static bool sets_index(const struct transfer *blit, int on)
{
    return index_after(blit, on, 0) == index_after(blit, on, 255);
}

static bool has_a_meaning(const struct transfer *blit, int on)
{
    return sets_index(blit, on) ||
           (index_after(blit, on, 0) % 255 == 0 && index_after(blit, on, 255) % 255 == 0);
}

/* A bit of one plane sets a palette's colour, or keeps or inverts the pixel, as in eight planes. */
static int expanded(const struct transfer *blit, int on, int target)
{
    if (!has_a_meaning(blit, 0) || !has_a_meaning(blit, 1))
        return combined(blit, colour(blit->fg), colour(blit->bg), -on, target);
    if (sets_index(blit, on))
        return colour(index_after(blit, on, 0));
    return index_after(blit, on, 0) ? ~target : target;
}

static void transfer_colours(const struct transfer *blit, struct box box)
{
    int dx = blit->source.corner.x - blit->target.corner.x;
    int dy = blit->source.corner.y - blit->target.corner.y;
    bool expands = !blit->source.next_plane;
    static int sources[WIDEST * TALLEST];
    int *next = sources;
    for (int y = box.top + dy; y <= box.bottom + dy; y++)
        for (int x = box.left + dx; x <= box.right + dx; x++)
            *next++ = expands ? -get_bit(side_word(&blit->source, x, y, 0), x)
                              : get_colour(side_pixel(&blit->source, x, y));
    next = sources;
    for (int y = box.top; y <= box.bottom; y++) {
        int offset = y * blit->pattern_line & blit->pattern_mask;
        int texture = blit->pattern ? word((uint32_t)(blit->pattern + offset)) : -1;
        for (int x = box.left; x <= box.right; x++) {
            uint32_t at = side_pixel(&blit->target, x, y);
            int source = *next++ & -bit_of(texture, x), old = get_colour(at);
            put_colour(at, expands
                               ? expanded(blit, source & 1, old)
                               : combined(blit, colour(blit->fg), colour(blit->bg), source, old));
        }
    }
}

static void transfer(const struct transfer *blit)
{
    struct point from = blit->source.corner, to = blit->target.corner;
    struct box box = box_meet(box_at(to.x, to.y, blit->width, blit->height), blit->target.bounds);
    box = box_meet(box, box_moved(blit->source.bounds, to.x - from.x, to.y - from.y));
    if (box_is_empty(box))
        return;
    if (is_true_colour()) {
        transfer_colours(blit, box);
        return;
    }
    uint8_t *bits = calloc((size_t)box_width(box), (size_t)box_height(box));
    if (!bits)
        fail("out of memory");
    for (int plane = 0; plane < blit->planes; plane++)
        transfer_plane(blit, box, plane, bits);
    free(bits);
}

static struct side form_side(struct box bounds)
{
    return (struct side){
        get(LINEA_LOGBASE), 2 * get(LINEA_PLANES), get(LINEA_WIDTH), 2, random_point(), bounds};
}

static struct side screen_side(void)
{
    const struct screen *screen = &rig_machine()->screen;
    return (struct side){LINEA_SCREEN,   2 * screen->mode.planes, (int)screen->form.pitch, 2,
                         random_point(), screen_box(screen)};
}

/* Interleaved, and wide enough for any transfer of random_size(). */
static struct side ram_side(int planes)
{
    struct side side = {FORMS_MIDDLE + (planes == TRUE_COLOUR ? 4 : 2) * between(-40, 40),
                        2 * planes,
                        0,
                        2,
                        {0},
                        anywhere};
    side.next_line = side.next_word * between(14, planes == TRUE_COLOUR ? 15 : 18);
    side.corner.x = between(-40, 40);
    side.corner.y = between(-8, 8);
    return side;
}

static void random_size(struct transfer *blit)
{
    blit->width = between(1, one_in(3) ? 20 : 170);
    blit->height = between(1, 24);
}

/* A source close to the target, in any direction. */
static void overlap(struct transfer *blit)
{
    struct point *from = &blit->source.corner, to = blit->target.corner;
    blit->source = blit->target;
    from->x = clamp_int(to.x + (one_in(4) ? 16 * between(-2, 2) : between(-40, 40)), INT16_MIN,
                        INT16_MAX);
    from->y = clamp_int(to.y + (one_in(2) ? 0 : between(-3, 3)), INT16_MIN, INT16_MAX);
}

static struct side any_side(int planes)
{
    struct side side = ram_side(planes);
    if (planes <= rig_machine()->screen.mode.planes && one_in(2))
        return screen_side();
    if (one_in(3)) {
        side.next_word = 2 * between(-10, 10);
        side.next_line = 2 * between(-100, 100);
        side.next_plane = 2 * between(-300, 300);
    } else if (one_in(3)) {
        side.next_word = 2;
        side.next_plane = 0;
    }
    side.next_line *= one_in(6) ? -1 : 1;
    return side;
}

/* Whole pixels; or, for a source, perhaps one plane. */
static struct side true_colour_side(bool is_source)
{
    bool has_one_plane = is_source && one_in(2);
    struct side side = ram_side(has_one_plane ? 1 : TRUE_COLOUR);
    if (!has_one_plane && one_in(2))
        return screen_side();
    if (has_one_plane) {
        side.next_word = one_in(3) ? 2 * between(-10, 10) : 2;
        side.next_plane = 0;
    }
    side.next_line *= one_in(6) ? -1 : 1;
    return side;
}

static void store_side(uint32_t at, const struct side *side)
{
    STORE(at, side->corner.x, side->corner.y);
    store_long(at + SIDE_FORM, (uint32_t)side->base);
    STORE(at + SIDE_NEXT_WORD, side->next_word, side->next_line, side->next_plane);
}

void case_bitblt(void)
{
    struct transfer blit = {0};
    blit.planes =
        one_in(4) && !is_true_colour() ? between(1, 8) : rig_machine()->screen.mode.planes;
    random_size(&blit);
    blit.source = is_true_colour() ? true_colour_side(true) : any_side(blit.planes);
    blit.target = is_true_colour() ? true_colour_side(false) : any_side(blit.planes);
    if (one_in(3))
        overlap(&blit);
    if (blit.source.base == LINEA_SCREEN && blit.target.base == LINEA_SCREEN && one_in(6))
        blit.width = blit.height = INT16_MAX;
    blit.fg = random_word();
    blit.bg = random_word();
    bool plain = one_in(3);
    for (int i = 0; i < 4; i++)
        blit.ops[i] = plain ? LOGIC_SOURCE : between(0, 15);
    if (one_in(4)) {
        blit.pattern = BLOCKS + 0x400;
        blit.pattern_line = 2 * between(-2, 3);
        blit.pattern_plane = is_true_colour() ? 0 : 2 * between(-16, 16);
        blit.pattern_mask = 2 * between(0, 31);
    }
    STORE(BLOCKS, blit.width, blit.height, blit.planes, blit.fg, blit.bg,
          blit.ops[0] << 8 | blit.ops[1], blit.ops[2] << 8 | blit.ops[3]);
    store_side(BLOCKS + BLT_SOURCE, &blit.source);
    store_side(BLOCKS + BLT_TARGET, &blit.target);
    store_long(BLOCKS + BLT_PATTERN, (uint32_t)blit.pattern);
    STORE(BLOCKS + BLT_PATTERN_NEXT_LINE, blit.pattern_line, blit.pattern_plane, blit.pattern_mask);
    set(LINEA_A6, BLOCKS);
    transfer(&blit);
    request("A007");
}

static void store_mfdb(uint32_t pointer, uint32_t at, const struct side *side)
{
    bool is_screen = !box_equal(side->bounds, anywhere);
    store_long(pointer, at);
    store_long(at + MFDB_ADDRESS, is_screen ? 0 : (uint32_t)side->base);
    STORE(at + MFDB_WORDS, side->next_line / side->next_word, 0, side->next_word / 2);
}

void case_copy_raster(void)
{
    enum { CONTRL = BLOCKS, INTIN = BLOCKS + 0x40, PTSIN = BLOCKS + 0x80, MFDBS = BLOCKS + 0xc0 };
    static const int transparent_ops[][4] = {
        {0, 12, 3, 15}, {4, 4, 7, 7}, {6, 6, 6, 6}, {1, 13, 1, 13}};
    bool transparent = one_in(2);
    struct transfer blit = {.planes = get(LINEA_PLANES)};
    int mode = transparent ? between(1, 4) : between(0, 15);
    int fg = between(0, 20), bg = between(0, 20);
    random_size(&blit);
    blit.target = one_in(4) ? ram_side(blit.planes) : form_side(clipped_bounds());
    blit.source = !transparent && one_in(2) ? form_side(form_bounds())
                                            : ram_side(transparent ? 1 : blit.planes);
    struct point from = blit.source.corner, to = blit.target.corner;
    blit.width = min_int(blit.width, INT16_MAX - from.x + 1);
    blit.height = min_int(blit.height, INT16_MAX - from.y + 1);
    store_mfdb(CONTRL + CONTRL_SOURCE, MFDBS, &blit.source);
    store_mfdb(CONTRL + CONTRL_TARGET, MFDBS + 0x20, &blit.target);
    for (int i = 0; i < 4; i++)
        blit.ops[i] = transparent ? transparent_ops[mode - 1][i] : mode;
    blit.source.next_plane = transparent ? 0 : 2;
    blit.fg = vdi_pixel(fg);
    blit.bg = vdi_pixel(bg);
    if (get(LINEA_PATMSK) && one_in(2)) {
        mode |= 16;
        blit.pattern = get(LINEA_PATPTR);
        blit.pattern_line = 2;
        blit.pattern_plane = get(LINEA_MFILL) ? 32 : 0;
        blit.pattern_mask = 30;
    }
    STORE(INTIN, mode, fg, bg);
    STORE(PTSIN, from.x, from.y, from.x + blit.width - 1, from.y + blit.height - 1, to.x, to.y);
    set(LINEA_CONTRL, CONTRL);
    set(LINEA_INTIN, INTIN);
    set(LINEA_PTSIN, PTSIN);
    set(LINEA_COPYTRAN, transparent);
    transfer(&blit);
    request("A00E");
}

void case_copy(void)
{
    struct transfer blit = {.planes = get(LINEA_PLANES),
                            .ops = {LOGIC_SOURCE, LOGIC_SOURCE, LOGIC_SOURCE, LOGIC_SOURCE}};
    blit.target = form_side(clipped_bounds());
    blit.source = form_side(form_bounds());
    if (one_in(2))
        overlap(&blit);
    struct point a = blit.source.corner, b = random_point(), to = blit.target.corner;
    blit.source.bounds = form_bounds();
    blit.source.corner = (struct point){min_int(a.x, b.x), min_int(a.y, b.y)};
    blit.width = abs(a.x - b.x) + 1;
    blit.height = abs(a.y - b.y) + 1;
    transfer(&blit);
    request("copy %d %d %d %d %d %d", a.x, a.y, b.x, b.y, to.x, to.y);
}

/* Undrawing must bring back every pixel. The save block's bytes are the TOS cases' business, so it
 * lies outside the mirrored RAM. */
void case_sprites(void)
{
    struct point at = random_point(), hot;
    hot.x = between(-4, 20);
    hot.y = between(-4, 20);
    int format = one_in(2) ? -1 : 1, bg = random_word(), fg = random_word();
    STORE(BLOCKS, hot.x, hot.y, format, bg, fg);
    set(LINEA_A0, BLOCKS);
    set(LINEA_A2, LINEA_RAM + MIRRORED_RAM);
    set(LINEA_D0, at.x);
    set(LINEA_D1, at.y);
    struct box sprite = box_at(at.x - hot.x, at.y - hot.y, SPRITE_SIDE, SPRITE_SIDE);
    struct box box = box_meet(sprite, form_bounds());
    int under[SPRITE_SIDE][SPRITE_SIDE] = {0};
    for (int y = box.top; y <= box.bottom; y++) {
        for (int x = box.left; x <= box.right; x++) {
            int column = x - sprite.left, row = y - sprite.top, old = pixel(x, y);
            int mask = get_bit(BLOCKS + SPRITE_ROWS + 4 * row, column);
            int image = get_bit(BLOCKS + SPRITE_ROWS + 4 * row + 2, column);
            under[row][column] = old;
            if (mask || image)
                plot(x, y, !mask && format < 0 ? ~old : colour(image ? fg : bg));
        }
    }
    request("A00D");
    for (int y = box.top; y <= box.bottom; y++)
        for (int x = box.left; x <= box.right; x++)
            plot(x, y, under[y - sprite.top][x - sprite.left]);
    request("A00C");
}
