#include "daemon/draw/glyph.h"

#include "protocol/st/layouts.h"

#include <string.h>

enum { ROW_ACCUMULATOR = 0x7fff };

struct bitmap bitmap_new(int width, int height)
{
    int pitch = row_bytes(width, 1);
    uint8_t *bits = form_memory_new((size_t)pitch * (size_t)height);
    return (struct bitmap){bits, pitch, 0, 0, width, height};
}

static struct bitmap one_row(struct bitmap bitmap, int y)
{
    bitmap.y += y;
    bitmap.height = 1;
    return bitmap;
}

static bool draw_patterned(const struct form *form, struct box bounds, const struct ink *ink,
                           const struct bitmap *bitmap, int x, int y, struct pattern pattern)
{
    struct blit blit = {
        .source = raster_of_bitmap(bitmap->bits, bitmap->pitch),
        .target = raster_of(form),
        .dx = bitmap->x - x,
        .dy = bitmap->y - y,
        .box = box_meet(box_at(x, y, bitmap->width, bitmap->height), bounds),
        .planes = form->planes,
        .true_colour = form_is_true_colour(form),
        .ink = *ink,
        .pattern = pattern,
    };
    return blit_run(&blit);
}

bool bitmap_draw(const struct form *form, struct box bounds, const struct ink *ink,
                 const struct bitmap *bitmap, int x, int y)
{
    return draw_patterned(form, bounds, ink, bitmap, x, y, (struct pattern){0});
}

/* Between bitmaps that were made here, this takes a path that cannot fail. */
static void stamp(const struct bitmap *onto, const struct bitmap *from, int x, int y, int op)
{
    struct form form = {onto->bits, onto->pitch, 1};
    struct ink ink = ink_of_op(op);
    bitmap_draw(&form, box_at(0, 0, onto->width, onto->height), &ink, from, x, y);
}

/* How many copies scaling makes of the next row or column: 0, 1 or 2. */
static int copies(const struct text_effects *effects, uint32_t *accumulator)
{
    *accumulator = (*accumulator & 0xffff) + effects->scale_step;
    return (int)(*accumulator >> 16) + effects->scale_up;
}

static int scaled_length(const struct text_effects *effects, int length, uint32_t accumulator)
{
    if (!effects->scaled)
        return length;
    return (int)((accumulator + (uint32_t)length * effects->scale_step) >> 16) +
           (effects->scale_up ? length : 0);
}

static void scale_row(uint8_t *out, const uint8_t *in, int x, int width,
                      const struct text_effects *effects, uint32_t accumulator)
{
    uint32_t window = 0;
    int held = 0;
    for (int end = x + width; x < end; x++) {
        int count = copies(effects, &accumulator);
        window = window << count | (-(in[x >> 3] >> (~x & 7) & 1U) & ((1U << count) - 1));
        held += count;
        if (held >= 16) {
            held -= 16;
            put16(out, window >> held);
            out += 2;
        }
    }
    if (held)
        put16(out, window << (16 - held));
}

static void scale(const struct bitmap *to, const struct bitmap *from,
                  const struct text_effects *effects, uint16_t column_accumulator)
{
    uint32_t accumulator = ROW_ACCUMULATOR;
    for (int y = 0, made = 0; y < from->height; y++) {
        int count = copies(effects, &accumulator);
        if (count)
            scale_row(bitmap_row(to, made), bitmap_row(from, y), from->x, from->width, effects,
                      column_accumulator);
        if (count == 2)
            memcpy(bitmap_row(to, made + 1), bitmap_row(to, made), (size_t)to->pitch);
        made += count;
    }
}

static void thicken(const struct bitmap *to, const struct bitmap *from, int weight)
{
    stamp(to, from, 0, 0, LOGIC_OR);
    for (int done = 1; done <= weight; done *= 2) /* each pass doubles the smear */
        stamp(to, to, min_int(done, weight + 1 - done), 0, LOGIC_OR);
}

/* Row `up` from the bottom leans one further for each 0 among the mask's first `up` bits. */
static int slant(uint16_t mask, int up)
{
    unsigned zeros = (uint16_t)~mask;
    return up / 16 * __builtin_popcount(zeros) + __builtin_popcount(zeros >> (16 - up % 16));
}

static void skew(const struct bitmap *to, const struct bitmap *from, uint16_t mask)
{
    for (int y = 0; y < from->height; y++) {
        struct bitmap row = one_row(*from, y);
        stamp(to, &row, slant(mask, from->height - 1 - y), y, LOGIC_OR);
    }
}

static void outline(const struct bitmap *to, const struct bitmap *from)
{
    for (int i = 0; i < 9; i++)
        stamp(to, from, i % 3, i / 3, LOGIC_OR);
    stamp(to, from, 1, 1, LOGIC_ERASE);
}

/* Visits only the set bits of each word. */
static void rotate(const struct bitmap *to, const struct bitmap *from, int quarter_turns)
{
    for (int y = 0; y < from->height; y++) {
        const uint8_t *row = bitmap_row(from, y);
        for (int word = from->x >> 4; word <= (from->x + from->width - 1) >> 4; word++) {
            for (unsigned bits = get16(row + 2 * word); bits; bits &= bits - 1) {
                int x = 16 * word + 15 - __builtin_ctz(bits) - from->x;
                int back_x = from->width - 1 - x, back_y = from->height - 1 - y;
                if (x < 0 || back_x < 0)
                    continue;
                int to_x = quarter_turns == 1 ? y : quarter_turns == 2 ? back_x : back_y;
                int to_y = quarter_turns == 1 ? back_x : quarter_turns == 2 ? back_y : x;
                bitmap_row(to, to_y)[to_x >> 3] |= (uint8_t)(0x80 >> (to_x & 7));
            }
        }
    }
}

struct glyph_plan glyph_plan(const struct text_effects *effects, int width, int height, int x,
                             int y, uint16_t accumulator, struct box clip)
{
    bool outlined = effects->style & STYLE_OUTLINE, skewed = effects->style & STYLE_SKEW;
    bool buffered = outlined || effects->quarter_turns;
    struct glyph_plan plan = {.accumulator = accumulator, .clip = clip};
    plan.scaled_width = width = scaled_length(effects, width, accumulator);
    plan.scaled_height = height = scaled_length(effects, height, ROW_ACCUMULATOR);
    plan.advance = width + 2 * outlined;
    if (effects->style & STYLE_THICKEN) {
        plan.advance += effects->monospaced ? 0 : effects->weight;
        width += effects->monospaced && !buffered ? 0 : effects->weight;
    }
    plan.thick_width = width;

    int lean = skewed ? effects->lean : 0;
    plan.skews_in_place =
        skewed && !buffered && box_holds(clip, box_at(x, y, width + lean, height));
    width += (plan.skews_in_place ? 0 : lean) + 2 * outlined;
    height += 2 * outlined;
    x -= effects->quarter_turns == 2 ? plan.advance + lean : 0;
    y -= effects->quarter_turns == 1 ? plan.advance + lean : 0;
    plan.reach = plan.box =
        effects->quarter_turns & 1 ? box_at(x, y, height, width) : box_at(x, y, width, height);
    if (plan.skews_in_place && height)
        plan.reach.right += slant(effects->skew_mask, height - 1);
    else
        plan.reach = box_meet(plan.reach, clip);
    return plan;
}

bool glyph_needs_buffers(const struct text_effects *effects)
{
    return effects->scaled || effects->quarter_turns ||
           effects->style & (STYLE_THICKEN | STYLE_SKEW | STYLE_OUTLINE);
}

/* The passes of one glyph, each in a bitmap of its own. */
struct passes {
    struct bitmap made[5];
    const struct bitmap *previous, *current;
    size_t count;
    bool failed;
};

static bool next_pass(struct passes *passes, int width, int height)
{
    struct bitmap *made = &passes->made[passes->count++];
    *made = bitmap_new(width, height);
    passes->failed |= !made->bits;
    passes->previous = passes->current;
    passes->current = made;
    return !passes->failed;
}

static void apply_effects(struct passes *passes, const struct text_effects *effects,
                          const struct glyph_plan *plan)
{
    int height = plan->scaled_height;
    if (effects->scaled && next_pass(passes, plan->scaled_width, height))
        scale(passes->current, passes->previous, effects, plan->accumulator);
    if (effects->style & STYLE_THICKEN && next_pass(passes, plan->thick_width, height))
        thicken(passes->current, passes->previous, effects->weight);
    if (effects->style & STYLE_SKEW && !plan->skews_in_place &&
        next_pass(passes, plan->thick_width + effects->lean, height))
        skew(passes->current, passes->previous, effects->skew_mask);
    if (effects->style & STYLE_OUTLINE && next_pass(passes, passes->current->width + 2, height + 2))
        outline(passes->current, passes->previous);
    if (effects->quarter_turns && next_pass(passes, box_width(plan->box), box_height(plan->box)))
        rotate(passes->current, passes->previous, effects->quarter_turns);
}

static bool draw_result(const struct form *form, struct box bounds, const struct ink *ink,
                        const struct text_effects *effects, const struct glyph_plan *plan,
                        const struct bitmap *result)
{
    /* TOS draws upwards from the last row that shows, and turns the mask once for each row. */
    uint8_t grey[2 * 16];
    struct pattern pattern = {0};
    if (effects->style & STYLE_LIGHTEN) {
        int last = min_int(plan->clip.bottom, plan->box.bottom);
        for (int y = 0; y < 16; y++)
            put16(grey + 2 * y, rotate_left16(effects->lighten_mask, last - y));
        pattern = (struct pattern){grey, 2, 0, sizeof grey - 2};
    }
    if (!plan->skews_in_place)
        return draw_patterned(form, bounds, ink, result, plan->box.left, plan->box.top, pattern);
    bool drawn = true;
    for (int y = bounds.top; y <= bounds.bottom; y++) {
        struct bitmap row = one_row(*result, y - plan->box.top);
        int x = plan->box.left + slant(effects->skew_mask, plan->box.bottom - y);
        drawn &= draw_patterned(form, bounds, ink, &row, x, y, pattern);
    }
    return drawn;
}

bool glyph_draw(const struct form *form, struct box bounds, const struct ink *ink,
                const struct text_effects *effects, const struct glyph_plan *plan,
                struct bitmap glyph)
{
    bounds = box_meet(bounds, plan->reach);
    if (box_is_empty(bounds))
        return true;
    struct passes passes;
    passes.current = &glyph;
    passes.count = 0;
    passes.failed = false;
    apply_effects(&passes, effects, plan);
    bool drawn = !passes.failed && draw_result(form, bounds, ink, effects, plan, passes.current);
    while (passes.count)
        form_memory_free(passes.made[--passes.count].bits);
    return drawn;
}
