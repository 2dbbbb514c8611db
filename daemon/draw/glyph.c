#include "daemon/draw/glyph.h"

#include "protocol/st/layouts.h"

#include <string.h>

enum { ROW_ACCUMULATOR = 0x7fff };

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

/* Makes each row 0, 1 or 2. `to` has the same bits in front of its pixels as `from`. */
static void scale_rows(const struct bitmap *to, const struct bitmap *from,
                       const struct text_effects *effects, uint32_t accumulator)
{
    size_t length = (size_t)(to->x + to->width + 7) / 8;
    for (int y = 0, made = 0; y < from->height; y++)
        for (int count = copies(effects, &accumulator); count; count--)
            memcpy(bitmap_row(to, made++), bitmap_row(from, y) + (from->x >> 3), length);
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
        struct bitmap row = bitmap_one_row(*from, y);
        stamp(to, &row, slant(mask, from->height - 1 - y), y, LOGIC_OR);
    }
}

static void outline(const struct bitmap *to, const struct bitmap *from)
{
    for (int i = 0; i < 9; i++)
        stamp(to, from, i % 3, i / 3, LOGIC_OR);
    stamp(to, from, 1, 1, LOGIC_ERASE);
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

/* The passes of one glyph take turns in two rooms. Each reads `previous`, and draws in `current`.
 */
struct passes {
    struct bitmap previous, current;
    uint8_t *next_room, *other_room;
};

/* Enough for any pass, either way round. */
static size_t room_size(const struct text_effects *effects, const struct glyph_plan *plan,
                        const struct bitmap *glyph)
{
    bool sideways = effects->quarter_turns & 1;
    int width = max_int(glyph->width + 7, sideways ? box_height(plan->box) : box_width(plan->box));
    int height = max_int(glyph->height, plan->scaled_height + 2);
    return (size_t)row_bytes(width, 1) * (size_t)row_bytes(height, 8);
}

static void next_pass(struct passes *passes, int width, int height)
{
    uint8_t *room = passes->next_room;
    int pitch = row_bytes(width, 1);
    memset(room, 0, (size_t)pitch * (size_t)height);
    *passes = (struct passes){
        passes->current, {room, pitch, 0, 0, width, height}, passes->other_room, room};
}

/* Scales the rows, and makes them columns. Doing so twice scales both ways. */
static void scale_and_transpose(struct passes *passes, const struct text_effects *effects,
                                int height, uint32_t accumulator)
{
    int width = passes->current.width, skipped = passes->current.x & 7;
    next_pass(passes, skipped + width, height);
    passes->current.x = skipped;
    passes->current.width = width;
    scale_rows(&passes->current, &passes->previous, effects, accumulator);
    next_pass(passes, height, width);
    bitmap_transpose(passes->current, passes->previous);
}

static void turn(struct passes *passes, bool clockwise)
{
    next_pass(passes, passes->current.height, passes->current.width);
    if (clockwise)
        bitmap_transpose(passes->current, bitmap_upside_down(&passes->previous));
    else
        bitmap_transpose(bitmap_upside_down(&passes->current), passes->previous);
}

static void apply_effects(struct passes *passes, const struct text_effects *effects,
                          const struct glyph_plan *plan)
{
    const struct bitmap *to = &passes->current, *from = &passes->previous;
    int height = plan->scaled_height;
    if (effects->scaled) {
        scale_and_transpose(passes, effects, height, ROW_ACCUMULATOR);
        scale_and_transpose(passes, effects, plan->scaled_width, plan->accumulator);
    }
    if (effects->style & STYLE_THICKEN) {
        next_pass(passes, plan->thick_width, height);
        thicken(to, from, effects->weight);
    }
    if (effects->style & STYLE_SKEW && !plan->skews_in_place) {
        next_pass(passes, plan->thick_width + effects->lean, height);
        skew(to, from, effects->skew_mask);
    }
    if (effects->style & STYLE_OUTLINE) {
        next_pass(passes, to->width + 2, height + 2);
        outline(to, from);
    }
    if (effects->quarter_turns)
        turn(passes, effects->quarter_turns == 3);
    if (effects->quarter_turns == 2)
        turn(passes, false);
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
        return bitmap_draw_patterned(form, bounds, ink, result, plan->box.left, plan->box.top,
                                     pattern);
    bool drawn = true;
    for (int y = bounds.top; y <= bounds.bottom; y++) {
        struct bitmap row = bitmap_one_row(*result, y - plan->box.top);
        int x = plan->box.left + slant(effects->skew_mask, plan->box.bottom - y);
        drawn &= bitmap_draw_patterned(form, bounds, ink, &row, x, y, pattern);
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
    if (!glyph_needs_buffers(effects))
        return draw_result(form, bounds, ink, effects, plan, &glyph);
    size_t room = room_size(effects, plan, &glyph) + FORM_SLACK;
    uint8_t *rooms = form_memory_new(2 * room);
    if (!rooms)
        return false;
    struct passes passes = {.current = glyph, .next_room = rooms, .other_room = rooms + room};
    apply_effects(&passes, effects, plan);
    bool drawn = draw_result(form, bounds, ink, effects, plan, &passes.current);
    form_memory_free(rooms);
    return drawn;
}
