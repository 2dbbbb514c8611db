#include "client/label/fit.h"

#include "client/label/block.h"
#include "client/label/box.h"

enum { SMALLEST_SIZE = 6, SAMPLE_SIZE = 64 };

struct search {
    PangoContext *context;
    PangoFontDescription *face;
    const char *text;
    struct linea_box box;
};

static int64_t area_of_lines(const struct block *block)
{
    int64_t area = 0;
    for (int i = 0; i < block->count; i++)
        area += (int64_t)block->lines[i].width * PANGO_PIXELS(block->lines[i].height);
    return area;
}

static bool block_fits(struct block *block, struct linea_box box)
{
    if (block->width > box_width(box) || block->height > box_height(box))
        return false;
    struct linea_box ink = block_place(block, box, LINEA_ALIGN_LEFT, LINEA_VALIGN_TOP);
    return box_width(ink) <= box_width(box) && box_height(ink) <= box_height(box);
}

static bool size_fits(const struct search *search, int size)
{
    struct block block;
    if (!block_shape(&block, search->context, search->face, search->text, size))
        return false;
    if (block.height <= box_height(search->box))
        block_wrap(&block, box_width(search->box), PANGO_WRAP_WORD);
    bool fits = block_fits(&block, search->box);
    block_free(&block);
    return fits;
}

/* Each new size opens a font, so it pays to start near the answer. This is the size at which the
 * text would fit unwrapped, or else would wrap to cover half of the box. */
static int estimate(const struct search *search)
{
    struct block sample;
    if (!block_shape(&sample, search->context, search->face, search->text, SAMPLE_SIZE))
        return SMALLEST_SIZE;
    int64_t width = box_width(search->box) * SAMPLE_SIZE;
    int64_t height = box_height(search->box) * SAMPLE_SIZE;
    int by_width = (int)(width / max_int(sample.width, 1));
    int by_height = (int)(height / max_int(sample.height, 1));
    int size = min_int(by_width, by_height);
    int64_t area = area_of_lines(&sample);
    while (size < by_height / 2 && 2 * area * size * size < width * height)
        size++;
    block_free(&sample);
    return size;
}

int largest_size(PangoContext *context, PangoFontDescription *face, const char *text,
                 struct linea_box box)
{
    struct search search = {context, face, text, box};
    int characters = max_int((int)g_utf8_strlen(text, -1), 1);
    int fitting = clamp_int(box_height(box) / 2, 1, SMALLEST_SIZE);
    int too_large = min_int(LINEA_LABEL_LARGEST_SIZE, LINEA_LABEL_LONGEST_RUN / characters) + 1;

    /* Steps double away from the estimate. Once one overshoots, what is left is halved. */
    int size = clamp_int(estimate(&search), fitting + 1, too_large - 1);
    for (int step = 1; too_large - fitting > 1; step *= 2) {
        if (size_fits(&search, size)) {
            fitting = size;
            size = min_int(size + step, (fitting + too_large) / 2);
        } else {
            too_large = size;
            size = max_int(size - step, (fitting + too_large) / 2);
        }
    }
    return fitting;
}
