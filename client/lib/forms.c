/* The calls that carry the caller's forms. Only the words that a call touches are sent, repacked as
 * a small interleaved form, and only the words that it changed are written back. */
#include "client/lib/link.h"
#include "protocol/st/layouts.h"

#include <stdlib.h>

struct window {
    struct linea_raster host;   /* as the caller gave it */
    struct linea_raster daemon; /* as the daemon is to see it */
    int words, rows, planes;
};

static size_t window_size(const struct window *window)
{
    return 2 * (size_t)window->words * (size_t)window->rows * (size_t)window->planes;
}

static void exchange(const struct window *window, uint8_t *packed, bool to_host)
{
    const struct linea_raster *host = &window->host;
    for (ptrdiff_t row = host->y; row < host->y + window->rows; row++) {
        for (ptrdiff_t word = host->x >> 4; word < (host->x >> 4) + window->words; word++) {
            uint16_t *at = host->bits + (word * host->next_word + row * host->next_line) / 2;
            for (int plane = 0; plane < window->planes;
                 plane++, packed += 2, at += host->next_plane / 2) {
                if (!to_host)
                    put16(packed, *at);
                else if (*at != get16(packed))
                    *at = get16(packed);
            }
        }
    }
}

static int open_window(struct linea *linea, struct window *window, struct linea_raster host,
                       int width, int height, int planes, uint32_t *top)
{
    *window = (struct window){host, host, ((host.x & 15) + width + 15) / 16, height,
                              host.next_plane ? planes : 1};
    window->daemon.address = host.address ? host.address : LINEA_SCREEN;
    if (!host.bits)
        return CHECK_WORDS(linea, host.x, host.y, host.next_word, host.next_line, host.next_plane);
    int group = 2 * window->planes;
    if ((host.next_word | host.next_line | host.next_plane) & 1)
        return fail(linea, "a form's strides must be even");
    if ((int64_t)window->words * group * height > LINEA_RAM_SIZE ||
        window->words * group > INT16_MAX)
        return fail(linea, "%dx%dx%d pixels are too many for one call; split it", width, height,
                    planes);
    struct buffer bytes = {0};
    uint8_t *packed = buffer_extend(&bytes, window_size(window));
    if (packed)
        exchange(window, packed, false);
    int result = link_upload(linea, top, &bytes);
    window->daemon = (struct linea_raster){
        NULL, *top, host.x & 15, 0, group, group * window->words, host.next_plane ? 2 : 0};
    return result;
}

static int close_window(struct linea *linea, const struct window *window)
{
    if (!window->host.bits)
        return 0;
    uint8_t *packed = malloc(window_size(window));
    int result = packed ? linea_peek(linea, window->daemon.address, packed, window_size(window))
                        : fail(linea, "out of memory");
    if (!result)
        exchange(window, packed, true);
    free(packed);
    return result;
}

static void put_side(uint8_t *side, const struct linea_raster *raster)
{
    put16(side + SIDE_X, (uint32_t)raster->x);
    put16(side + SIDE_Y, (uint32_t)raster->y);
    put32(side + SIDE_FORM, raster->address);
    put16(side + SIDE_NEXT_WORD, (uint32_t)raster->next_word);
    put16(side + SIDE_NEXT_LINE, (uint32_t)raster->next_line);
    put16(side + SIDE_NEXT_PLANE, (uint32_t)raster->next_plane);
}

/* Sends the pattern's word for each row, at the place that the daemon's row number picks. */
static int upload_pattern(struct linea *linea, const struct linea_blit *blit, int first_row,
                          uint8_t *block, uint32_t *top)
{
    enum { LONGEST_PERIOD = 8192 };
    int period = 1, planes = blit->pattern_next_plane ? blit->planes : 1;
    while (period < blit->height)
        period *= 2;
    if (period > LONGEST_PERIOD)
        return fail(linea, "a blit with a pattern is at most %d rows high", LONGEST_PERIOD);
    struct buffer bytes = {0};
    for (ptrdiff_t plane = 0; plane < planes; plane++) {
        for (int place = 0; place < period; place++) {
            ptrdiff_t row = (place - first_row) & (period - 1);
            ptrdiff_t offset =
                ((blit->target.y + row) * blit->pattern_next_line & blit->pattern_mask) +
                plane * blit->pattern_next_plane;
            buffer_add16(&bytes, row < blit->height ? blit->pattern[offset / 2] : 0);
        }
    }
    int result = link_upload(linea, top, &bytes);
    put32(block + BLT_PATTERN, *top);
    put16(block + BLT_PATTERN_NEXT_LINE, 2);
    put16(block + BLT_PATTERN_NEXT_PLANE, planes > 1 ? 2 * (uint32_t)period : 0);
    put16(block + BLT_PATTERN_MASK, 2 * (uint32_t)period - 2);
    return result;
}

int linea_bitblt(struct linea *linea, const struct linea_blit *blit)
{
    uint8_t block[BLT_SIZE] = {[BLT_OPS] = blit->ops[0], blit->ops[1], blit->ops[2], blit->ops[3]};
    struct window source, target;
    uint32_t top = SCRATCH;
    if (blit->width < 1 || blit->height < 1 || blit->planes < 1)
        return 0;
    if (CHECK_WORDS(linea, blit->width, blit->height, blit->planes) < 0 ||
        open_window(linea, &source, blit->source, blit->width, blit->height, blit->planes, &top) <
            0 ||
        open_window(linea, &target, blit->target, blit->width, blit->height, blit->planes, &top) <
            0 ||
        (blit->pattern && upload_pattern(linea, blit, target.daemon.y, block, &top) < 0))
        return -1;
    put16(block + BLT_WIDTH, (uint32_t)blit->width);
    put16(block + BLT_HEIGHT, (uint32_t)blit->height);
    put16(block + BLT_PLANES, (uint32_t)blit->planes);
    put16(block + BLT_FG, (uint32_t)blit->fg);
    put16(block + BLT_BG, (uint32_t)blit->bg);
    put_side(block + BLT_SOURCE, &source.daemon);
    put_side(block + BLT_TARGET, &target.daemon);
    if (linea_poke(linea, SCRATCH, block, sizeof block) < 0 ||
        CALL(linea, OP_A007, NUMBER(A6, SCRATCH)) < 0)
        return -1;
    return close_window(linea, &target);
}

int linea_textblt(struct linea *linea, const struct linea_glyph *glyph)
{
    if (!glyph)
        return link_send(linea, OP_A008, NULL, 0);
    struct linea_raster host = {(uint16_t *)glyph->form, 0, glyph->x, glyph->y, 2,
                                glyph->form_width,       0};
    struct window window;
    uint32_t top = SCRATCH;
    if (CHECK_WORDS(linea, glyph->width, glyph->height) < 0 ||
        open_window(linea, &window, host, max_int(glyph->width, 0), max_int(glyph->height, 0), 1,
                    &top) < 0)
        return -1;
    return CALL(linea, OP_A008, NUMBER(FBASE, window.daemon.address),
                NUMBER(FWIDTH, window.daemon.next_line), NUMBER(SOURCEX, window.daemon.x),
                NUMBER(SOURCEY, window.daemon.y), NUMBER(DELX, glyph->width),
                NUMBER(DELY, glyph->height));
}

/* One direction of a copy: where it starts in the source and in the target, and its length. */
struct reach {
    int start[2], length;
};

static void cut_to_form(struct reach *reach, int side, int limit)
{
    int before = max_int(-reach->start[side], 0);
    reach->start[0] += before;
    reach->start[1] += before;
    reach->length = min_int(reach->length - before, limit - reach->start[side]);
}

int linea_copy_raster(struct linea *linea, const struct linea_form *source,
                      struct linea_corners from, const struct linea_form *target, int x, int y,
                      int mode, int fg, int bg)
{
    enum { MFDB_ROOM = 20, PATTERN_ROWS = 16 };
    const struct linea_form *forms[2] = {source, target};
    struct reach across = {{from.x1, x}, from.x2 - from.x1 + 1},
                 down = {{from.y1, y}, from.y2 - from.y1 + 1};
    if (CHECK_WORDS(linea, x, y) < 0)
        return -1;
    for (int side = 0; side < 2; side++) {
        if (!forms[side]->bits)
            continue;
        if (forms[side]->planes < 1 || forms[side]->planes > LIMIT_BLIT_PLANES ||
            forms[side]->words > INT16_MAX)
            return fail(linea, "a form has 1 to %d planes and at most 32767 words in a row",
                        LIMIT_BLIT_PLANES);
        cut_to_form(&across, side, 16 * forms[side]->words);
        cut_to_form(&down, side, forms[side]->height);
    }
    if (across.length < 1 || down.length < 1)
        return 0;

    uint8_t mfdbs[2][MFDB_ROOM] = {{0}};
    struct window windows[2] = {0};
    uint32_t top = SCRATCH;
    for (int side = 0; side < 2; side++) {
        const struct linea_form *form = forms[side];
        if (!form->bits)
            continue;
        int above = down.start[side] % PATTERN_ROWS; /* kept, so that a pattern stays anchored */
        struct linea_raster host = {form->bits,
                                    0,
                                    across.start[side],
                                    down.start[side] - above,
                                    2 * form->planes,
                                    2 * form->planes * form->words,
                                    2};
        if (open_window(linea, &windows[side], host, across.length, above + down.length,
                        form->planes, &top) < 0)
            return -1;
        put32(mfdbs[side] + MFDB_ADDRESS, top);
        put16(mfdbs[side] + MFDB_WORDS, (uint32_t)windows[side].words);
        put16(mfdbs[side] + MFDB_PLANES, (uint32_t)form->planes);
        across.start[side] &= 15;
        down.start[side] = above;
    }
    const uint16_t contrl[] = {[CONTRL_SOURCE / 2] = SCRATCH >> 16,
                               (uint16_t)SCRATCH,
                               SCRATCH >> 16,
                               (uint16_t)(SCRATCH + MFDB_ROOM)};
    const int16_t intin[] = {(int16_t)mode, (int16_t)fg, (int16_t)bg};
    const int16_t ptsin[] = {(int16_t)across.start[0],
                             (int16_t)down.start[0],
                             (int16_t)(across.start[0] + across.length - 1),
                             (int16_t)(down.start[0] + down.length - 1),
                             (int16_t)across.start[1],
                             (int16_t)down.start[1]};
    if (linea_poke(linea, SCRATCH, mfdbs, sizeof mfdbs) < 0 ||
        linea_set_words(linea, LINEA_CONTRL, (const int16_t *)contrl, COUNT_OF(contrl)) < 0 ||
        linea_set_words(linea, LINEA_INTIN, intin, COUNT_OF(intin)) < 0 ||
        linea_set_words(linea, LINEA_PTSIN, ptsin, COUNT_OF(ptsin)) < 0 ||
        link_send(linea, OP_A00E, NULL, 0) < 0)
        return -1;
    return close_window(linea, &windows[1]);
}
