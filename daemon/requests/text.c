/* The whole shape `text`. */
#include "base/unicode.h"
#include "daemon/draw/strip.h"
#include "daemon/machine/glyph_lookup.h"
#include "daemon/requests/handlers.h"
#include "daemon/requests/textblt.h"

/* In a list of glyph codes, which are words, this one starts a new line. */
enum { NEW_LINE = 256 };

enum { PART_WORK = LIMIT_GLYPH_PIXELS / 8 };

struct paragraph {
    struct call *call;
    struct typesetter start;
    struct box bounds;
    struct font font;
    const uint8_t *header;
    const uint8_t *codes, *end;
    int line_height;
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

/* Takes the ASCII at the front that the font has, and that no accent follows. */
static void add_ascii_glyphs(struct font font, struct characters *text, struct buffer *codes)
{
    const uint8_t *at = text->at, *last = text->end - 1;
    uint8_t *words = buffer_reserve(codes, 2 * (size_t)(last - at));
    for (; words && at < last; at++, words += 2) {
        if (*at < ' ' || (at[0] | at[1]) >= 128 || !font_glyph(&font, *at).width)
            break;
        put16(words, *at);
    }
    buffer_extend(codes, 2 * (size_t)(at - text->at));
    text->at = at;
}

/* Returns the first character that the font lacks, or 0. */
static uint32_t add_glyphs(const struct font *font, struct slice utf8, struct buffer *codes)
{
    uint32_t replaced = 0;
    struct characters text = characters_of((const uint8_t *)utf8.text, utf8.length);
    while (text.at < text.end) {
        add_ascii_glyphs(*font, &text, codes);
        uint32_t character = characters_next_composed(&text);
        uint8_t glyphs[SUBSTITUTE_SIZE];
        if (character == '\n')
            buffer_add16(codes, NEW_LINE);
        if (character == '\n' || character == '\r')
            continue;
        character = character == '\t' ? ' ' : character;
        if (!replaced && glyph_of_character(font, character) < 0)
            replaced = character;
        int count = glyphs_for_character(font, character, glyphs);
        uint8_t *words = buffer_extend(codes, 2 * (size_t)count);
        for (int i = 0; words && i < count; i++)
            put16(words + 2 * i, glyphs[i]);
    }
    return replaced;
}

/* What one pass over the text does with the glyphs from `code` to the end of their line. Moves
 * `setter` on, and returns where it stopped, or NULL after a refusal. */
typedef const uint8_t *line_pass(const struct paragraph *text, struct typesetter *setter,
                                 const uint8_t *code, int64_t *work);

static bool in_line(const struct paragraph *text, const uint8_t *code)
{
    return code < text->end && get16(code) != NEW_LINE;
}

static const uint8_t *set_plain(const struct paragraph *text, struct typesetter *setter,
                                const uint8_t *code, int64_t *work)
{
    (void)work;
    struct box room = box_meet(text->bounds, (struct box){setter->x, setter->y, INT16_MAX,
                                                          setter->y + text->font.height - 1});
    const struct bitmap strip =
        box_is_empty(room) ? (struct bitmap){0} : strip_new(box_width(room), box_height(room));
    if (!box_is_empty(room) && !strip.bits) {
        problem_set(&text->call->problem, "out of memory");
        return NULL;
    }
    /* Copies, since a store through a byte pointer would make the compiler load them again. */
    const struct font font = text->font;
    const int first_row = room.top - setter->y;
    int x = setter->x;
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
    setter->x = x;
    room.right = min_int(room.right, x - 1);
    bitmap_draw(&setter->canvas.form, room, &setter->ink, &strip, room.left, room.top);
    canvas_touched(&setter->canvas, room);
    form_memory_free(strip.bits);
    return code;
}

/* With `work`, only counts what drawing would cost. */
static const uint8_t *set_with_effects(const struct paragraph *text, struct typesetter *setter,
                                       const uint8_t *code, int64_t *work)
{
    for (; in_line(text, code); code += 2) {
        struct bitmap glyph = font_glyph(&text->font, get16(code));
        struct glyph_plan plan = typesetter_advance(setter, &glyph);
        if (box_is_empty(box_meet(plan.reach, text->bounds)))
            continue;
        if (work ? !typesetter_count_work(text->call, setter, &glyph, &plan, work)
                 : !typesetter_draw(text->call, setter, text->bounds, &glyph, &plan))
            return NULL;
    }
    return code;
}

/* Line-A has no underline, so this draws one where the VDI does: just below the baseline. */
static void underline(const struct paragraph *text, const struct typesetter *from,
                      const struct typesetter *to)
{
    int height = text->line_height, unscaled = text->font.height;
    int thickness =
        clamp_int(get16(text->header + FONT_UNDERLINE), 1, unscaled) * height / unscaled;
    thickness = max_int(thickness, 1);
    int below = min_int(get16(text->header + FONT_TOP) + 1, unscaled) * height / unscaled;
    below = min_int(below, height - thickness);
    int turns = from->effects.quarter_turns,
        across = turns < 2 ? below : height - below - thickness;
    struct box box = box_between(from->x, from->y, to->x, to->y);
    box = turns & 1 ? (struct box){box.left + across, box.top, box.left + across + thickness - 1,
                                   box.bottom - 1}
                    : (struct box){box.left, box.top + across, box.right - 1,
                                   box.top + across + thickness - 1};
    struct brush brush;
    brush_init(&brush, &from->canvas.form, text->bounds, &from->ink);
    fill_box(&brush, box);
    canvas_touched(&from->canvas, brush.touched);
}

static void next_line(const struct paragraph *text, struct typesetter *line)
{
    int turns = line->effects.quarter_turns;
    *(turns & 1 ? &line->x : &line->y) += turns < 2 ? text->line_height : -text->line_height;
}

static bool run_pass(const struct paragraph *text, line_pass *pass, int64_t *work, bool underlined,
                     struct typesetter *setter)
{
    struct typesetter line = text->start;
    for (const uint8_t *code = text->codes;; code += 2) {
        *setter = line;
        if (!(code = pass(text, setter, code, work)))
            return false;
        if (underlined)
            underline(text, &line, setter);
        if (code == text->end)
            return true;
        next_line(text, &line);
    }
}

/* Narrows the text to a part of its lines. The call's progress counts those that are done. */
static bool take_part(struct paragraph *text)
{
    size_t *lines_done = &text->call->progress;
    for (size_t skipped = 0; skipped < *lines_done && text->codes < text->end; text->codes += 2) {
        if (get16(text->codes) == NEW_LINE) {
            skipped++;
            next_line(text, &text->start);
        }
    }
    struct typesetter line = text->start;
    int64_t work = 0;
    for (const uint8_t *code = text->codes;; code += 2, next_line(text, &line)) {
        struct typesetter setter = line;
        if (!(code = set_with_effects(text, &setter, code, &work)))
            return false;
        *lines_done = code == text->end ? 0 : *lines_done + 1;
        if (code == text->end || work > PART_WORK) {
            text->end = code;
            return true;
        }
    }
}

static bool set_paragraph(struct paragraph *text, struct typesetter *end)
{
    const struct text_effects *effects = &text->start.effects;
    bool underlined = effects->style & STYLE_UNDERLINE;
    bool replaces = call_word(text->call, LINEA_WMODE) == MODE_REPLACE;
    bool resumed = text->call->progress;
    if (!glyph_needs_buffers(effects) && !(effects->style & STYLE_LIGHTEN))
        return run_pass(text, set_plain, NULL, underlined, end);

    int64_t work = 0;
    if (!resumed && !run_pass(text, set_with_effects, &work, false, end))
        return false;
    if ((resumed || work > PART_WORK) && !take_part(text))
        return false;
    if (!run_pass(text, set_with_effects, NULL, underlined, end))
        return false;
    if (!replaces || !(effects->style & STYLE_SKEW))
        return true;
    /* A leaning glyph's background may have covered part of the one before. */
    text->start.ink = ink_of_mode(MODE_TRANSPARENT, text->start.ink.fg, 0);
    return run_pass(text, set_with_effects, NULL, false, end);
}

bool handle_text(struct call *call)
{
    struct slice utf8 = call_text(call, 4);
    struct paragraph text = {.call = call};
    uint8_t offsets[LARGEST_OFFSET_TABLE];
    if (utf8.length > LIMIT_TEXT)
        return refuse_call(call, "a text of %zu bytes is too long: the limit is %d", utf8.length,
                           LIMIT_TEXT);
    if (!typesetter_open(call, &text.start) || !read_font(call, &text, offsets))
        return false;
    text.start.x = call_argument(call, 0);
    text.start.y = call_argument(call, 1);
    text.bounds = canvas_clipped(call, &text.start.canvas);
    text.line_height =
        glyph_plan(&text.start.effects, 0, text.font.height, 0, 0, 0, no_box).scaled_height +
        (text.start.effects.style & STYLE_OUTLINE ? 2 : 0);

    struct buffer *codes = &call->answer; /* free to borrow, since `text` has no answer */
    uint32_t replaced = add_glyphs(&text.font, utf8, codes);
    if (!buffer_reserve(codes, 0))
        return refuse_call(call, "out of memory");
    text.codes = buffer_bytes(codes);
    text.end = text.codes + buffer_length(codes);
    struct typesetter end;
    if (!set_paragraph(&text, &end))
        return false;
    if (!call_word(call, LINEA_REPLACED))
        session_set_address(call->session, LINEA_REPLACED, replaced);
    session_set_word(call->session, LINEA_DESTX, clamp_int(end.x, INT16_MIN, INT16_MAX));
    session_set_word(call->session, LINEA_DESTY, clamp_int(end.y, INT16_MIN, INT16_MAX));
    return true;
}
