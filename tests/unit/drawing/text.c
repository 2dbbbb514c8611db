/* $A008 and the whole shape `text`. */
#include "tests/unit/drawing/cases.h"

enum { SIDE = 128, FONT_BITS = LINEA_RAM, FONT_PITCH = 128, QUARTER_TURN = 900 };

struct glyph {
    int width, height;
    bool on[SIDE][SIDE];
};

/* The passes take turns in two glyphs. */
static struct glyph *blank(int width, int height)
{
    static struct glyph both[2];
    static int turn;
    struct glyph *glyph = &both[turn ^= 1];
    glyph->width = width;
    glyph->height = height;
    return glyph;
}

#define EACH_PIXEL(glyph)                     \
    for (int y = 0; y < (glyph)->height; y++) \
        for (int x = 0; x < (glyph)->width; x++)

static bool is_on(const struct glyph *glyph, int x, int y)
{
    return box_has(box_at(0, 0, glyph->width, glyph->height), x, y) && glyph->on[y][x];
}

/* Lists the source of each row or column after scaling, and returns how many there are. */
static int stretch(int first, int length, int accumulator, int *sources)
{
    int count = 0;
    for (int i = first; i < first + length; i++) {
        accumulator = (accumulator & 0xffff) + (get(LINEA_DDAINC) & 0xffff);
        int copies = get(LINEA_SCALE) ? (accumulator >> 16) + (get(LINEA_SCALDIR) & 1) : 1;
        while (copies--)
            sources[count++] = i;
    }
    return count;
}

static struct glyph *scaled(struct box source, int accumulator)
{
    int columns[SIDE], rows[SIDE];
    int width = stretch(source.left, box_width(source), accumulator, columns);
    struct glyph *glyph = blank(width, stretch(source.top, box_height(source), 0x7fff, rows));
    EACH_PIXEL(glyph)
    glyph->on[y][x] = get_bit(FONT_BITS + rows[y] * FONT_PITCH + columns[x] / 16 * 2, columns[x]);
    return glyph;
}

static struct glyph *thickened(const struct glyph *from, int growth)
{
    struct glyph *glyph = blank(from->width + growth, from->height);
    EACH_PIXEL(glyph)
    {
        glyph->on[y][x] = false;
        for (int back = 0; back <= get(LINEA_WEIGHT); back++)
            glyph->on[y][x] |= is_on(from, x - back, y);
    }
    return glyph;
}

static int slant(const struct glyph *glyph, int y)
{
    int shift = 0;
    for (int up = 0; up < glyph->height - 1 - y; up++)
        shift += !bit_of(get(LINEA_SKEWMASK), up);
    return shift;
}

static struct glyph *skewed(const struct glyph *from, int lean)
{
    struct glyph *glyph = blank(from->width + lean, from->height);
    EACH_PIXEL(glyph)
    glyph->on[y][x] = is_on(from, x - slant(from, y), y);
    return glyph;
}

static struct glyph *outlined(const struct glyph *from)
{
    struct glyph *glyph = blank(from->width + 2, from->height + 2);
    EACH_PIXEL(glyph)
    {
        glyph->on[y][x] = false;
        for (int near = 0; near < 9 && !is_on(from, x - 1, y - 1); near++)
            glyph->on[y][x] |= is_on(from, x - near % 3, y - near / 3);
    }
    return glyph;
}

static struct glyph *turned(const struct glyph *from)
{
    struct glyph *glyph = blank(from->height, from->width);
    EACH_PIXEL(glyph)
    glyph->on[y][x] = from->on[x][from->width - 1 - y];
    return glyph;
}

static void plot_text(int x, int y, int on, int mode)
{
    if (mode == MODE_XOR && on && !may_invert(x, y))
        return;
    int old = pixel(x, y), value = 0;
    int ink = colour(get(LINEA_TEXTFG)), paper = colour(get(LINEA_TEXTBG)), blank = colour(0);
    for (int plane = 0; plane < pixel_bits(); plane++) {
        int d = old >> plane & 1, fg = ink >> plane & 1, bg = paper >> plane & 1;
        const int simple[WRITE_MODES] = {on ? fg : blank >> plane & 1, on ? fg : d, on ^ d,
                                         on ? d : fg};
        value |= (mode < WRITE_MODES ? simple[mode] : logic(mode - 4, on, d) ? fg : bg) << plane;
    }
    plot(x, y, value);
}

struct pen {
    struct point at;
    int accumulator;
};

/* Draws part of the font's form, and moves the pen. Returns the box that the glyph filled. */
static struct box textblt(struct box bounds, struct box source, struct pen *pen, int mode)
{
    static const struct point directions[] = {{1, 0}, {0, -1}, {-1, 0}, {0, 1}};
    int style = get(LINEA_STYLE), turns = get(LINEA_CHUP) / QUARTER_TURN;
    int lean = style & STYLE_SKEW ? get(LINEA_LOFF) + get(LINEA_ROFF) : 0;
    bool buffered = turns || style & STYLE_OUTLINE, skews_in_place = false;
    struct box clip = get(LINEA_CLIP) ? clip_rectangle()
                                      : (struct box){INT16_MIN, INT16_MIN, INT16_MAX, INT16_MAX};
    struct point at = pen->at;
    struct glyph *glyph = scaled(source, pen->accumulator);
    if (get(LINEA_SCALE))
        pen->accumulator += box_width(source) * get(LINEA_DDAINC);
    int advance = glyph->width + (style & STYLE_OUTLINE ? 2 : 0);
    if (style & STYLE_THICKEN) {
        int growth = get(LINEA_MONO) ? 0 : get(LINEA_WEIGHT);
        glyph = thickened(glyph, buffered ? get(LINEA_WEIGHT) : growth);
        advance += growth;
    }
    if (style & STYLE_SKEW) {
        skews_in_place =
            !buffered && box_holds(clip, box_at(at.x, at.y, glyph->width + lean, glyph->height));
        glyph = skews_in_place ? glyph : skewed(glyph, lean);
    }
    if (style & STYLE_OUTLINE)
        glyph = outlined(glyph);
    for (int i = 0; i < turns; i++)
        glyph = turned(glyph);
    at.x -= turns == 2 ? advance + lean : 0;
    at.y -= turns == 1 ? advance + lean : 0;
    int last = min_int(clip.bottom, at.y + glyph->height - 1);
    EACH_PIXEL(glyph)
    {
        int to_x = at.x + x + (skews_in_place ? slant(glyph, y) : 0), to_y = at.y + y;
        int grey = style & STYLE_LIGHTEN ? bit_of(get(LINEA_LITEMASK), to_x + last - to_y) : 1;
        if (box_has(bounds, to_x, to_y) && (skews_in_place || box_has(clip, to_x, to_y)))
            plot_text(to_x, to_y, glyph->on[y][x] & grey, mode);
    }
    pen->at.x += directions[turns].x * advance;
    pen->at.y += directions[turns].y * advance;
    return box_at(at.x, at.y, glyph->width, glyph->height);
}

static struct pen random_effects(bool plain)
{
    set(LINEA_WMODE, one_in(2) ? between(0, 3) : between(0, 19));
    set(LINEA_TEXTFG, between(0, 255));
    set(LINEA_TEXTBG, between(0, 255));
    set(LINEA_STYLE, plain ? 0 : between(0, 31) & ~STYLE_UNDERLINE);
    set(LINEA_CHUP, plain || one_in(2) ? 0 : QUARTER_TURN * between(0, 3));
    set(LINEA_SCALE, !plain && one_in(3));
    set(LINEA_SCALDIR, between(0, 1));
    set(LINEA_DDAINC, random_word());
    set(LINEA_XDDA, random_word());
    set(LINEA_MONO, between(0, 1));
    set(LINEA_WEIGHT, between(0, 6));
    set(LINEA_LOFF, between(0, 4));
    set(LINEA_ROFF, between(0, 9));
    set(LINEA_LITEMASK, random_word());
    set(LINEA_SKEWMASK, random_word());
    return (struct pen){random_point(), get(LINEA_XDDA)};
}

void case_textblt(void)
{
    struct pen pen = random_effects(one_in(3));
    set(LINEA_DESTX, pen.at.x);
    set(LINEA_DESTY, pen.at.y);
    set(LINEA_FBASE, FONT_BITS);
    set(LINEA_FWIDTH, FONT_PITCH);
    set(LINEA_SOURCEX, between(0, 100));
    set(LINEA_SOURCEY, between(0, 5));
    set(LINEA_DELX, between(1, one_in(2) ? 10 : 40));
    set(LINEA_DELY, between(1, 20));
    struct box source =
        box_at(get(LINEA_SOURCEX), get(LINEA_SOURCEY), get(LINEA_DELX), get(LINEA_DELY));
    struct box box = textblt(form_bounds(), source, &pen, get(LINEA_WMODE));
    struct box clip = get(LINEA_CLIP) ? clip_rectangle()
                                      : (struct box){INT16_MIN, INT16_MIN, INT16_MAX, INT16_MAX};
    if (box.top < clip.top && clip.top <= min_int(clip.bottom, box.bottom) &&
        box.left <= clip.right && box.right >= clip.left)
        expect(LINEA_SOURCEY, source.top + clip.top - box.top);
    expect(LINEA_DESTX, pen.at.x);
    expect(LINEA_DESTY, pen.at.y);
    expect(LINEA_XDDA, pen.accumulator);
    request("A008");
}

enum { HEADER = BLOCKS, OFFSETS = BLOCKS + 0x100 };

/* Of the letters a to z, in one width or in many. */
static int random_font(void)
{
    int height = between(1, 20), widest = between(1, one_in(3) ? 38 : 9);
    bool monospaced = one_in(2);
    for (int i = 0, x = between(0, 15); i <= 'z' - 'a' + 1; i++) {
        STORE(OFFSETS + 2 * i, x);
        x += monospaced ? widest : between(1, widest);
    }
    STORE(HEADER + FONT_FIRST, 'a', 'z');
    STORE(HEADER + FONT_FLAGS, FONT_IS_BIG_ENDIAN);
    store_long(HEADER + FONT_OFFSET_TABLE, OFFSETS);
    store_long(HEADER + FONT_FORM, FONT_BITS);
    STORE(HEADER + FONT_FORM_WIDTH, FONT_PITCH, height);
    set(LINEA_CUR_FONT, HEADER);
    return height;
}

static struct pen write_text(const char *text, int height, struct pen pen, int mode)
{
    for (; *text; text++) {
        uint32_t offset = (uint32_t)(OFFSETS + 2 * (*text - 'a'));
        struct box source = {word(offset), 0, word(offset + 2) - 1, height - 1};
        textblt(clipped_bounds(), source, &pen, mode);
    }
    return pen;
}

void case_text(void)
{
    enum { FG_ON_BG = WRITE_MODES + LOGIC_SOURCE };
    int height = random_font();
    bool plain = !one_in(3);
    struct pen pen = random_effects(plain);
    char text[100] = {0};
    for (int i = between(1, plain && one_in(3) ? 99 : 6); i--;)
        text[i] = (char)between('a', 'z');
    start_whole_shape();
    bool replaces = get(LINEA_WMODE) == MODE_REPLACE;
    struct pen end = write_text(text, height, pen, replaces ? FG_ON_BG : get(LINEA_WMODE));
    if (replaces && get(LINEA_STYLE) & STYLE_SKEW) /* no background may cover a neighbour */
        write_text(text, height, pen, MODE_TRANSPARENT);
    expect(LINEA_DESTX, clamp_int(end.at.x, INT16_MIN, INT16_MAX));
    expect(LINEA_DESTY, clamp_int(end.at.y, INT16_MIN, INT16_MAX));
    request("text %d %d \"%s\"", pen.at.x, pen.at.y, text);
}
