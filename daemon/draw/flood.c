#include "daemon/draw/flood.h"

#include <stdlib.h>

struct span {
    int16_t y, x1, x2;
};

struct search {
    const struct flood *flood;
    uint16_t *open; /* a bit for each pixel that may yet join; every row ends in a closed word */
    bool *row_is_read;
    int words; /* in a row of `open` */
    struct span *pending;
    size_t pending_count;
};

/* A bit for each of the group's 16 pixels that has not the flood's colour. */
static unsigned differing_pixels(const struct flood *flood, const uint8_t *group)
{
    unsigned differs = 0;
    if (form_is_true_colour(&flood->form)) {
        for (int x = 0; x < 16; x++, group += TRUE_COLOUR_BYTES)
            differs = differs << 1 | ((get32(group) & ALL_RGB) != flood->colour);
    } else {
        for (int plane = 0; plane < flood->form.planes; plane++, group += 2)
            differs |= get16(group) ^ -(flood->colour >> plane & 1);
    }
    return differs;
}

static uint16_t *open_row(struct search *search, int y)
{
    const struct flood *flood = search->flood;
    int index = y - flood->clip.top, first = flood->clip.left >> 4, last = flood->clip.right >> 4;
    uint16_t *row = search->open + (ptrdiff_t)index * search->words;
    if (search->row_is_read[index])
        return row;
    search->row_is_read[index] = true;
    for (int word = 0; word < first; word++)
        row[word] = 0;
    for (int word = first; word <= last; word++) {
        unsigned differs = differing_pixels(flood, form_group(&flood->form, 16 * word, y));
        row[word] = (uint16_t)(flood->up_to_colour ? differs : ~differs);
    }
    row[first] &= (uint16_t)(0xffff >> (flood->clip.left & 15));
    row[last] &= (uint16_t)(0xffff8000 >> (flood->clip.right & 15));
    row[last + 1] = 0;
    return row;
}

static int leftmost_bit(unsigned word)
{
    return __builtin_clz(word) - 16;
}

/* Closes the whole run of open pixels around x and queues it. Returns its right end. */
static int claim_run(struct search *search, uint16_t *row, int x, int y)
{
    int first = x >> 4, last = first;
    unsigned closed = ~row[first] & 0xffffU << (16 - (x & 15)) & 0xffff;
    while (!closed && first)
        closed = (uint16_t)~row[--first];
    int x1 = closed ? 16 * first + 16 - __builtin_ctz(closed) : 0;

    closed = ~row[last] & 0xffffU >> (x & 15);
    while (!closed)
        closed = (uint16_t)~row[++last];
    int x2 = 16 * last + leftmost_bit(closed) - 1;

    for (int word = x1 >> 4; word <= x2 >> 4; word++)
        row[word] &= (uint16_t)(~(0xffff >> max_int(x1 - 16 * word, 0)) |
                                0x7fff >> clamp_int(x2 - 16 * word, 0, 15));
    search->pending[search->pending_count++] = (struct span){(int16_t)y, (int16_t)x1, (int16_t)x2};
    return x2;
}

/* Claims every run of row y that has a pixel between x1 and x2. */
static void claim_runs(struct search *search, int y, int x1, int x2)
{
    uint16_t *row = open_row(search, y);
    for (int x = x1; x <= x2;) {
        unsigned ahead = row[x >> 4] & 0xffffU >> (x & 15);
        x = (x & ~15) + (ahead ? leftmost_bit(ahead) : 16);
        if (ahead && x <= x2)
            x = claim_run(search, row, x, y) + 1;
    }
}

bool flood_visit(const struct flood *flood, span_visitor *visit, void *context)
{
    /* Room for the worst case, so that no fill stops halfway. Unused pages cost nothing. */
    size_t rows = (size_t)box_height(flood->clip);
    struct search search = {.flood = flood, .words = (flood->clip.right >> 4) + 2};
    search.open = malloc(rows * (size_t)search.words * sizeof *search.open);
    search.row_is_read = calloc(rows, sizeof *search.row_is_read);
    search.pending = malloc(rows * (size_t)(box_width(flood->clip) / 2 + 1) * sizeof(struct span));
    bool allocated = search.open && search.row_is_read && search.pending;
    if (allocated)
        claim_runs(&search, flood->y, flood->x, flood->x);
    while (search.pending_count) {
        struct span span = search.pending[--search.pending_count];
        if (span.y > flood->clip.top)
            claim_runs(&search, span.y - 1, span.x1, span.x2);
        if (span.y < flood->clip.bottom)
            claim_runs(&search, span.y + 1, span.x1, span.x2);
        visit(context, span.y, span.x1, span.x2);
    }
    free(search.open);
    free(search.row_is_read);
    free(search.pending);
    return allocated;
}
