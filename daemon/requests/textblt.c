#include "daemon/requests/textblt.h"

#include "daemon/requests/handlers.h"

#include <inttypes.h>

enum { QUARTER_TURN = 900, FARTHEST_PEN = 1 << 24 };

static bool read_effects(struct call *call, struct text_effects *effects)
{
    int turn = call_word(call, LINEA_CHUP);
    *effects = (struct text_effects){
        .style = call_word(call, LINEA_STYLE),
        .weight = call_word(call, LINEA_WEIGHT),
        .lean = call_word(call, LINEA_LOFF) + call_word(call, LINEA_ROFF),
        .monospaced = call_word(call, LINEA_MONO),
        .lighten_mask = (uint16_t)call_word(call, LINEA_LITEMASK),
        .skew_mask = (uint16_t)call_word(call, LINEA_SKEWMASK),
        .quarter_turns = turn / QUARTER_TURN,
        .scaled = call_word(call, LINEA_SCALE),
        .scale_up = call_word(call, LINEA_SCALDIR) & 1,
        .scale_step = (uint16_t)call_word(call, LINEA_DDAINC),
    };
    if (turn < 0 || turn > 3 * QUARTER_TURN || turn % QUARTER_TURN)
        return refuse_call(call, "CHUP is %d; text turns by 0, 900, 1800 or 2700", turn);
    if (effects->style & STYLE_THICKEN && effects->weight < 0)
        return refuse_call(call, "WEIGHT is %d; thickening needs 0 or more", effects->weight);
    if (effects->style & STYLE_SKEW && effects->lean < 0)
        return refuse_call(call, "LOFF + ROFF is %d; skewing needs 0 or more", effects->lean);
    return true;
}

bool typesetter_open(struct call *call, struct typesetter *setter)
{
    int mode = call_word(call, LINEA_WMODE);
    if (mode < 0)
        return refuse_call(call, "WMODE is %d; text takes 0 to 19", mode);
    setter->clip = call_word(call, LINEA_CLIP)
                       ? session_clip(call->session)
                       : (struct box){INT16_MIN, INT16_MIN, INT16_MAX, INT16_MAX};
    setter->pen.x = call_word(call, LINEA_DESTX);
    setter->pen.y = call_word(call, LINEA_DESTY);
    setter->pen.accumulator = (uint16_t)call_word(call, LINEA_XDDA);
    struct canvas *canvas = &setter->canvas;
    if (!read_effects(call, &setter->effects) || !canvas_open(call, canvas))
        return false;
    setter->ink = ink_of_mode(
        mode, canvas_own_value(call, canvas, OWN_TEXT, call_word(call, LINEA_TEXTFG)),
        canvas_own_value(call, canvas, OWN_TEXT_BACKGROUND, call_word(call, LINEA_TEXTBG)));
    return true;
}

struct glyph_plan typesetter_advance(struct typesetter *setter, const struct bitmap *glyph)
{
    const struct text_effects *effects = &setter->effects;
    struct glyph_plan plan = glyph_plan(effects, glyph->width, glyph->height, setter->pen.x,
                                        setter->pen.y, setter->pen.accumulator, setter->clip);
    int *along = effects->quarter_turns & 1 ? &setter->pen.y : &setter->pen.x;
    bool backwards = effects->quarter_turns == 1 || effects->quarter_turns == 2;
    *along =
        clamp_int(*along + (backwards ? -plan.advance : plan.advance), -FARTHEST_PEN, FARTHEST_PEN);
    if (effects->scaled)
        setter->pen.accumulator += (uint16_t)((unsigned)glyph->width * effects->scale_step);
    return plan;
}

int64_t glyph_work(const struct bitmap *glyph, const struct glyph_plan *plan)
{
    enum { MARGIN = 16 }; /* stands for the cost of starting a row or a glyph */
    return (int64_t)(max_int(glyph->width, box_width(plan->box)) + MARGIN) *
           (max_int(glyph->height, box_height(plan->box)) + MARGIN);
}

bool typesetter_count_work(struct call *call, const struct typesetter *setter,
                           const struct bitmap *glyph, const struct glyph_plan *plan,
                           int64_t *total)
{
    if (!glyph_needs_buffers(&setter->effects))
        return true;
    int width = max_int(glyph->width, box_width(plan->box));
    int height = max_int(glyph->height, box_height(plan->box));
    if (max_int(width, height) > LIMIT_GLYPH_SIDE)
        return refuse_call(call,
                           "with its effects a glyph would be %dx%d: the limit is %d each way",
                           width, height, LIMIT_GLYPH_SIDE);
    struct mode mode = call_machine(call)->screen.mode;
    int limit = max_int(LIMIT_GLYPH_PIXELS, 4 * mode.width * mode.height);
    if (width * height > limit / 2) /* unlike a text, it cannot be drawn in parts */
        return refuse_call(call,
                           "a glyph of %dx%d with effects is too much work: the limit is %d pixels",
                           width, height, limit / 2);
    *total += glyph_work(glyph, plan);
    return *total <= limit ||
           refuse_call(call,
                       "text with effects of %" PRId64 " pixels or more is too much work: the "
                       "limit is %d",
                       *total, limit);
}

bool typesetter_draw(struct call *call, const struct typesetter *setter, struct box bounds,
                     const struct bitmap *glyph, const struct glyph_plan *plan)
{
    if (!glyph_draw(&setter->canvas.form, bounds, &setter->ink, &setter->effects, plan, *glyph))
        return refuse_call(call, "out of memory");
    canvas_touched(&setter->canvas, box_meet(bounds, plan->reach));
    return true;
}

bool handle_textblt(struct call *call)
{
    struct session *session = call->session;
    struct typesetter setter;
    if (!typesetter_open(call, &setter))
        return false;
    if (call_word(call, LINEA_WMODE) == MODE_REPLACE) /* unlike `text`, it ignores TEXTBG */
        setter.ink.bg = canvas_value(&setter.canvas, 0);
    struct bitmap glyph = {NULL,
                           call_word(call, LINEA_FWIDTH),
                           call_word(call, LINEA_SOURCEX),
                           call_word(call, LINEA_SOURCEY),
                           max_int(call_word(call, LINEA_DELX), 0),
                           max_int(call_word(call, LINEA_DELY), 0)};
    struct glyph_plan plan = typesetter_advance(&setter, &glyph);
    int64_t work = 0;
    if (!typesetter_count_work(call, &setter, &glyph, &plan, &work))
        return false;
    struct extent extent = extent_of(glyph.x, glyph.y, max_int(glyph.width, 1),
                                     max_int(glyph.height, 1), 1, 2, glyph.pitch, 0);
    glyph.bits = memory_extent(call, call_address(call, LINEA_FBASE), extent, READING, "FBASE");
    if (!glyph.bits || !typesetter_draw(call, &setter, setter.canvas.bounds, &glyph, &plan))
        return false;

    /* When TOS clips a glyph's top, it leaves SOURCEY moved down by as much. */
    struct box box = plan.box, clip = setter.clip;
    if (box.top < clip.top && clip.top <= min_int(clip.bottom, box.bottom) &&
        box.left <= clip.right && box.right >= clip.left)
        session_set_word(session, LINEA_SOURCEY, glyph.y + clip.top - box.top);
    session_set_word(session, LINEA_DESTX, setter.pen.x);
    session_set_word(session, LINEA_DESTY, setter.pen.y);
    session_set_word(session, LINEA_XDDA, setter.pen.accumulator);
    return true;
}
