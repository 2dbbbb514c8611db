/* The whole shape `text`. */
#include "daemon/draw/strip.h"
#include "daemon/requests/glyph_codes.h"
#include "daemon/requests/handlers.h"
#include "daemon/requests/stencil.h"
#include "daemon/requests/textblt.h"

/* The work of a part, in pixels as glyph_work() counts them. */
enum { PART_WORK = LIMIT_GLYPH_PIXELS / 8 };

struct paragraph {
    struct call *call;
    struct typesetter setter;
    struct box bounds;
    struct font font;
    const uint8_t *header;
    const uint8_t *codes, *end;
    int line_height;
};

/* How far a text has got. */
struct bookmark {
    size_t code;               /* in bytes */
    struct text_pen line, pen; /* at the start of its line, and at the code */
    bool is_second_pass;
    struct box stencilled;
};

static bool read_font(struct call *call, struct paragraph *text,
                      uint8_t offsets[LARGEST_OFFSET_TABLE])
{
    struct font_parts parts;
    if (!memory_font(call, call_address(call, LINEA_CUR_FONT), "CUR_FONT", &parts))
        return false;
    /* Text that is drawn over its own font must not undo the check of how much work it is. */
    parts.offsets = memcpy(offsets, parts.offsets, font_offsets_size(parts.header));
    text->header = parts.header;
    text->font = font_of(parts.header, parts.offsets, (uint8_t *)parts.form);
    return true;
}

/* What one pass over the text does with the glyphs from `code` to the end of their line, or until
 * `work` is enough for a part. Moves the pen. Returns where it stopped, or NULL after a refusal. */
typedef const uint8_t *line_pass(struct paragraph *text, const uint8_t *code, int64_t *work);

static bool in_line(const struct paragraph *text, const uint8_t *code)
{
    return code < text->end && get16(code) != NEW_LINE;
}

static const uint8_t *set_plain(struct paragraph *text, const uint8_t *code, int64_t *work)
{
    struct typesetter *setter = &text->setter;
    struct box room = box_meet(text->bounds, (struct box){setter->pen.x, setter->pen.y, INT16_MAX,
                                                          setter->pen.y + text->font.height - 1});
    const struct bitmap strip =
        box_is_empty(room) ? (struct bitmap){0} : strip_new(box_width(room), box_height(room));
    if (!box_is_empty(room) && !strip.bits) {
        problem_set(&text->call->problem, "out of memory");
        return NULL;
    }
    /* Copies, since a store through a byte pointer would make the compiler load them again. */
    const struct font font = text->font;
    const int first_row = room.top - setter->pen.y;
    int x = setter->pen.x;
    for (; in_line(text, code); code += 2) {
        struct bitmap glyph = font_glyph(&font, get16(code));
        int left = max_int(x, room.left), next = min_int(x + glyph.width, 2 * INT16_MAX);
        glyph.x += left - x;
        glyph.width = min_int(next, room.right + 1) - left;
        glyph.y = first_row;
        glyph.height = strip.height;
        if (strip.bits)
            strip_add(strip, left - room.left, glyph);
        x = next;
    }
    setter->pen.x = x;
    room.right = min_int(room.right, x - 1);
    bitmap_draw(&setter->canvas.form, room, &setter->ink, &strip, room.left, room.top);
    canvas_touched(&setter->canvas, room);
    form_memory_free(strip.bits);
    *work += strip.bits ? box_width(room) * box_height(room) / 4 : 0;
    return code;
}

/* Draws nothing, but refuses a text that is too much work. */
static const uint8_t *count_work(struct paragraph *text, const uint8_t *code, int64_t *work)
{
    for (; in_line(text, code); code += 2) {
        struct bitmap glyph = font_glyph(&text->font, get16(code));
        struct glyph_plan plan = typesetter_advance(&text->setter, &glyph);
        if (!box_is_empty(box_meet(plan.reach, text->bounds)) &&
            !typesetter_count_work(text->call, &text->setter, &glyph, &plan, work))
            return NULL;
    }
    return code;
}

static const uint8_t *set_with_effects(struct paragraph *text, const uint8_t *code, int64_t *work)
{
    for (; in_line(text, code) && *work < PART_WORK; code += 2) {
        struct bitmap glyph = font_glyph(&text->font, get16(code));
        struct glyph_plan plan = typesetter_advance(&text->setter, &glyph);
        if (box_is_empty(box_meet(plan.reach, text->bounds)))
            continue;
        /* Each is counted again, since the font may have been replaced after the first part. */
        int64_t alone = 0;
        if (!typesetter_count_work(text->call, &text->setter, &glyph, &plan, &alone) ||
            !typesetter_draw(text->call, &text->setter, text->bounds, &glyph, &plan))
            return NULL;
        *work += glyph_work(&glyph, &plan);
    }
    return code;
}

/* Line-A has no underline, so this draws one where the VDI does: just below the baseline. */
static void underline(const struct paragraph *text, struct text_pen from)
{
    const struct typesetter *setter = &text->setter;
    int height = text->line_height, unscaled = text->font.height;
    int thickness =
        clamp_int(get16(text->header + FONT_UNDERLINE), 1, unscaled) * height / unscaled;
    thickness = max_int(thickness, 1);
    int below = min_int(get16(text->header + FONT_TOP) + 1, unscaled) * height / unscaled;
    below = min_int(below, height - thickness);
    int turns = setter->effects.quarter_turns,
        across = turns < 2 ? below : height - below - thickness;
    struct box box = box_between(from.x, from.y, setter->pen.x, setter->pen.y);
    box = turns & 1 ? (struct box){box.left + across, box.top, box.left + across + thickness - 1,
                                   box.bottom - 1}
                    : (struct box){box.left, box.top + across, box.right - 1,
                                   box.top + across + thickness - 1};
    struct brush brush;
    brush_init(&brush, &setter->canvas.form, text->bounds, &setter->ink);
    fill_box(&brush, box);
    canvas_touched(&setter->canvas, brush.touched);
}

static void next_line(struct paragraph *text, struct text_pen *line)
{
    int turns = text->setter.effects.quarter_turns;
    int *across = turns & 1 ? &line->x : &line->y;
    *across += turns < 2 ? text->line_height : -text->line_height;
    text->setter.pen = *line;
}

/* Goes on from the bookmark to the end of the text or, unless it only counts, of a part. */
static bool run_pass(struct paragraph *text, line_pass *pass, struct bookmark *mark)
{
    bool draws = pass != count_work;
    bool underlined =
        draws && !mark->is_second_pass && text->setter.effects.style & STYLE_UNDERLINE;
    const uint8_t *code = text->codes + min_size(mark->code, (size_t)(text->end - text->codes));
    text->setter.pen = mark->pen;
    for (int64_t work = 0;; code += 2) {
        if (!(code = pass(text, code, &work)))
            return false;
        if (underlined && !in_line(text, code))
            underline(text, mark->line);
        if (code == text->end || in_line(text, code))
            break;
        next_line(text, &mark->line);
        if (draws && work >= PART_WORK && code + 2 < text->end) {
            code += 2;
            break;
        }
    }
    mark->code = (size_t)(code - text->codes);
    mark->pen = text->setter.pen;
    return call_end_part(text->call, code == text->end);
}

static struct bookmark first_bookmark(struct text_pen pen)
{
    return (struct bookmark){.line = pen, .pen = pen, .stencilled = no_box};
}

static line_pass *drawing_pass(const struct text_effects *effects)
{
    bool is_plain = !glyph_needs_buffers(effects) && !(effects->style & STYLE_LIGHTEN);
    return is_plain ? set_plain : set_with_effects;
}

/* Effects and the underline may meet other glyphs. */
static bool invert_part(struct paragraph *text, struct bookmark *mark)
{
    struct typesetter *setter = &text->setter;
    setter->ink = stencil_ink();
    return stencil_cover(text->call, &setter->canvas, &mark->stencilled) &&
           run_pass(text, drawing_pass(&setter->effects), mark) &&
           (text->call->progress || stencil_apply(text->call, &setter->canvas));
}

/* A leaning glyph's background may cover part of the one before, so a second pass inks both. */
static bool replace_leaning_part(struct paragraph *text, struct bookmark *mark)
{
    struct typesetter *setter = &text->setter;
    const struct text_pen start = setter->pen;
    if (!mark->is_second_pass) {
        if (!run_pass(text, set_with_effects, mark))
            return false;
        if (text->call->progress)
            return true;
        *mark = first_bookmark(start);
        mark->is_second_pass = true;
    }
    setter->ink = ink_of_mode(MODE_TRANSPARENT, setter->ink.fg, 0);
    return run_pass(text, set_with_effects, mark);
}

static bool set_part(struct paragraph *text, struct bookmark *mark)
{
    const struct text_effects *effects = &text->setter.effects;
    int mode = call_word(text->call, LINEA_WMODE);
    if (mode == MODE_XOR && (glyph_needs_buffers(effects) || effects->style & STYLE_UNDERLINE))
        return invert_part(text, mark);
    if (mode == MODE_REPLACE && effects->style & STYLE_SKEW)
        return replace_leaning_part(text, mark);
    return run_pass(text, drawing_pass(effects), mark);
}

/* A text that is done in one part, as most are, needs no memory for its bookmark. */
static bool set_paragraph(struct paragraph *text)
{
    struct call *call = text->call;
    if (call->progress)
        return set_part(text, call->session->paused.state);
    struct bookmark mark = first_bookmark(text->setter.pen), counted = mark;
    if (glyph_needs_buffers(&text->setter.effects) && !run_pass(text, count_work, &counted))
        return false;
    text->setter.pen = mark.pen;
    if (!set_part(text, &mark))
        return false;
    struct bookmark *kept = call->progress ? call_state(call, sizeof mark) : NULL;
    if (kept)
        *kept = mark;
    return kept || !call->progress;
}

bool handle_text(struct call *call)
{
    struct slice utf8 = call_text(call, 4);
    struct paragraph text = {.call = call};
    struct typesetter *setter = &text.setter;
    uint8_t offsets[LARGEST_OFFSET_TABLE];
    if (utf8.length > LIMIT_TEXT)
        return refuse_call(call, "a text of %zu bytes is too long: the limit is %d", utf8.length,
                           LIMIT_TEXT);
    if (!typesetter_open(call, setter) || !read_font(call, &text, offsets))
        return false;
    setter->pen.x = call_argument(call, 0);
    setter->pen.y = call_argument(call, 1);
    text.bounds = canvas_clipped(call, &setter->canvas);
    text.line_height =
        glyph_plan(&setter->effects, 0, text.font.height, 0, 0, 0, no_box).scaled_height +
        (setter->effects.style & STYLE_OUTLINE ? 2 : 0);

    struct buffer *codes = &call->answer; /* free to borrow, since `text` has no answer */
    buffer_truncate(codes, 0);
    uint32_t replaced = add_glyph_codes(&text.font, utf8, codes);
    if (!buffer_reserve(codes, 0))
        return refuse_call(call, "out of memory");
    text.codes = buffer_bytes(codes);
    text.end = text.codes + buffer_length(codes);
    if (!set_paragraph(&text))
        return false;
    if (!call_word(call, LINEA_REPLACED))
        session_set_address(call->session, LINEA_REPLACED, replaced);
    session_set_word(call->session, LINEA_DESTX, clamp_int(setter->pen.x, INT16_MIN, INT16_MAX));
    session_set_word(call->session, LINEA_DESTY, clamp_int(setter->pen.y, INT16_MIN, INT16_MAX));
    return true;
}
