#include "daemon/draw/flood.h"

#include "daemon/draw/chunk.h"

#include <stdlib.h>

/* The work of a part, which takes a fraction of a millisecond. A pixel counts as 1. */
enum { PART_WORK = 1 << 20, SPAN_WORK = 64 };

struct span {
    int16_t y, x1, x2;
};

struct search {
    struct flood flood;
    uint16_t *open; /* a bit for each pixel that may yet join; every row ends in a closed word */
    bool *row_is_read;
    int words; /* in a row of `open` */
    struct span *pending;
    size_t pending_count;
    int work; /* of this part */
};

static unsigned differing_colours(const uint8_t *group, unsigned colour)
{
    chunk wanted = chunk_of_rgb(colour), others = chunk_of(0);
    for (int i = 0; i < 16 * TRUE_COLOUR_BYTES; i += CHUNK_BYTES)
        others |= chunk_load(group + i) ^ wanted;
    if (chunk_is_full(~others))
        return 0;
    unsigned differs = 0;
    for (int x = 0; x < 16; x++, group += TRUE_COLOUR_BYTES)
        differs = differs << 1 | ((get32(group) & ALL_RGB) != colour);
    return differs;
}

/* A bit for each of the group's 16 pixels that has not the flood's colour. */
static unsigned differing_pixels(const struct flood *flood, const uint8_t *group)
{
    if (form_is_true_colour(&flood->form))
        return differing_colours(group, flood->colour);
    unsigned differs = 0;
    for (int plane = 0; plane < flood->form.planes; plane++, group += 2)
        differs |= get16(group) ^ -(flood->colour >> plane & 1);
    return differs;
}

static uint16_t *open_row(struct search *search, int y)
{
    const struct flood *flood = &search->flood;
    int index = y - flood->clip.top, first = flood->clip.left >> 4, last = flood->clip.right >> 4;
    uint16_t *row = search->open + (ptrdiff_t)index * search->words;
    if (search->row_is_read[index])
        return row;
    search->row_is_read[index] = true;
    search->work += 2 * box_width(flood->clip);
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
    search->work += SPAN_WORK;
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

/* One block holds the search and its lists, with room for the worst case, so that no fill stops
 * halfway. Unused pages cost nothing. */
struct search *flood_start(const struct flood *flood)
{
    size_t rows = (size_t)box_height(flood->clip), words = (size_t)(flood->clip.right >> 4) + 2;
    size_t most_spans = rows * (size_t)(box_width(flood->clip) / 2 + 1);
    size_t flags_size = rows + rows % 2, open_size = rows * words * sizeof(uint16_t);
    struct search *search =
        malloc(sizeof *search + flags_size + open_size + most_spans * sizeof(struct span));
    if (!search)
        return NULL;
    uint8_t *lists = (uint8_t *)(search + 1);
    *search = (struct search){.flood = *flood,
                              .row_is_read = memset(lists, 0, flags_size),
                              .open = (uint16_t *)(lists + flags_size),
                              .words = (int)words,
                              .pending = (struct span *)(lists + flags_size + open_size)};
    claim_runs(search, flood->y, flood->x, flood->x);
    return search;
}

bool flood_continue(struct search *search, span_visitor *visit, void *context)
{
    const struct box clip = search->flood.clip;
    for (search->work = 0; search->pending_count && search->work < PART_WORK;) {
        struct span span = search->pending[--search->pending_count];
        if (span.y > clip.top)
            claim_runs(search, span.y - 1, span.x1, span.x2);
        if (span.y < clip.bottom)
            claim_runs(search, span.y + 1, span.x1, span.x2);
        visit(context, span.y, span.x1, span.x2);
        search->work += SPAN_WORK + span.x2 - span.x1;
    }
    return !search->pending_count;
}

size_t flood_bytes(const struct search *search)
{
    return (size_t)((const char *)(search->pending + search->pending_count) - (const char *)search);
}
