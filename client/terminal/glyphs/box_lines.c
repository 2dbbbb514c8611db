#include "client/terminal/glyphs/drawn.h"

enum weight { NONE = '.', LIGHT = 'l', HEAVY = 'h', DOUBLE = 'd' };
enum arm { LEFT, RIGHT, UP, DOWN, ARMS };

/* The weight of each character's arms. */
static const char arms_of[FIRST_BLOCK - FIRST_BOX_LINE][ARMS + 1] = {
    "ll..", "hh..", "..ll", "..hh", "ll..", "hh..", "..ll", "..hh", /* ─ ━ │ ┃ ┄ ┅ ┆ ┇ */
    "ll..", "hh..", "..ll", "..hh", ".l.l", ".h.l", ".l.h", ".h.h", /* ┈ ┉ ┊ ┋ ┌ ┍ ┎ ┏ */
    "l..l", "h..l", "l..h", "h..h", ".ll.", ".hl.", ".lh.", ".hh.", /* ┐ ┑ ┒ ┓ └ ┕ ┖ ┗ */
    "l.l.", "h.l.", "l.h.", "h.h.", ".lll", ".hll", ".lhl", ".llh", /* ┘ ┙ ┚ ┛ ├ ┝ ┞ ┟ */
    ".lhh", ".hhl", ".hlh", ".hhh", "l.ll", "h.ll", "l.hl", "l.lh", /* ┠ ┡ ┢ ┣ ┤ ┥ ┦ ┧ */
    "l.hh", "h.hl", "h.lh", "h.hh", "ll.l", "hl.l", "lh.l", "hh.l", /* ┨ ┩ ┪ ┫ ┬ ┭ ┮ ┯ */
    "ll.h", "hl.h", "lh.h", "hh.h", "lll.", "hll.", "lhl.", "hhl.", /* ┰ ┱ ┲ ┳ ┴ ┵ ┶ ┷ */
    "llh.", "hlh.", "lhh.", "hhh.", "llll", "hlll", "lhll", "hhll", /* ┸ ┹ ┺ ┻ ┼ ┽ ┾ ┿ */
    "llhl", "lllh", "llhh", "hlhl", "lhhl", "hllh", "lhlh", "hhhl", /* ╀ ╁ ╂ ╃ ╄ ╅ ╆ ╇ */
    "hhlh", "hlhh", "lhhh", "hhhh", "ll..", "hh..", "..ll", "..hh", /* ╈ ╉ ╊ ╋ ╌ ╍ ╎ ╏ */
    "dd..", "..dd", ".d.l", ".l.d", ".d.d", "d..l", "l..d", "d..d", /* ═ ║ ╒ ╓ ╔ ╕ ╖ ╗ */
    ".dl.", ".ld.", ".dd.", "d.l.", "l.d.", "d.d.", ".dll", ".ldd", /* ╘ ╙ ╚ ╛ ╜ ╝ ╞ ╟ */
    ".ddd", "d.ll", "l.dd", "d.dd", "dd.l", "ll.d", "dd.d", "ddl.", /* ╠ ╡ ╢ ╣ ╤ ╥ ╦ ╧ */
    "lld.", "ddd.", "ddll", "lldd", "dddd", ".l.l", "l..l", "l.l.", /* ╨ ╩ ╪ ╫ ╬ ╭ ╮ ╯ */
    ".ll.", "....", "....", "....", "l...", "..l.", ".l..", "...l", /* ╰ ╱ ╲ ╳ ╴ ╵ ╶ ╷ */
    "h...", "..h.", ".h..", "...h", "lh..", "..lh", "hl..", "..hl", /* ╸ ╹ ╺ ╻ ╼ ╽ ╾ ╿ */
};

enum {
    FIRST_TRIPLE_DASH = 0x2504,
    FIRST_QUADRUPLE_DASH = 0x2508,
    FIRST_DOUBLE_DASH = 0x254c,
    FIRST_ARC = 0x256d,
    RISING_DIAGONAL = 0x2571,
    FALLING_DIAGONAL = 0x2572,
    BOTH_DIAGONALS = 0x2573,
};

struct span {
    int start, end;
};

static int thickness(struct shape shape)
{
    return max_int(min_int(shape.width, shape.height) / 8, 1);
}

/* What a line of that weight covers, across a side of that length. */
static struct span band(struct shape shape, int side, int weight)
{
    int stroke = thickness(shape), start = (side - stroke) / 2;
    return (struct span){weight == DOUBLE ? start - stroke : start,
                         start + (weight == DOUBLE || weight == HEAVY ? 2 * stroke : stroke)};
}

static bool is_upright(int arm)
{
    return arm >= UP;
}

/* From the arm's edge of the cell to the far side of `centre`. */
static void paint_arm(struct shape shape, int arm, int weight, struct span centre, bool on)
{
    int length = is_upright(arm) ? shape.height : shape.width;
    struct span across = band(shape, is_upright(arm) ? shape.width : shape.height, weight);
    struct span along = arm == LEFT || arm == UP ? (struct span){0, centre.end}
                                                 : (struct span){centre.start, length};
    if (is_upright(arm))
        shape_paint(shape, across.start, along.start, across.end, along.end, on);
    else
        shape_paint(shape, along.start, across.start, along.end, across.end, on);
}

static void draw_arm(struct shape shape, const char *arms, int arm)
{
    int length = is_upright(arm) ? shape.height : shape.width;
    const char *crossing = arms + (is_upright(arm) ? LEFT : UP);
    struct span first = band(shape, length, crossing[0]), second = band(shape, length, crossing[1]);
    struct span centre = {min_int(first.start, second.start), max_int(first.end, second.end)};
    bool meets_double_line =
        crossing[0] == DOUBLE && crossing[1] == DOUBLE && arms[arm ^ 1] == NONE;
    if (arms[arm] == LIGHT && meets_double_line) { /* it ends at the nearer stroke */
        struct span gap = band(shape, length, LIGHT);
        centre = (struct span){gap.end, gap.start};
    }
    paint_arm(shape, arm, arms[arm], centre, true);
}

/* A double line is a wide one with its middle taken out, which gets all its corners right. */
static void draw_arms(struct shape shape, const char *arms)
{
    for (int arm = 0; arm < ARMS; arm++)
        if (arms[arm] == DOUBLE)
            draw_arm(shape, arms, arm);
    for (int arm = 0; arm < ARMS; arm++)
        if (arms[arm] == DOUBLE)
            paint_arm(shape, arm, LIGHT,
                      band(shape, is_upright(arm) ? shape.height : shape.width, LIGHT), false);
    for (int arm = 0; arm < ARMS; arm++)
        if (arms[arm] == LIGHT || arms[arm] == HEAVY)
            draw_arm(shape, arms, arm);
}

static bool is_among_four(uint32_t character, uint32_t first)
{
    return character >= first && character < first + 4;
}

static void cut_into_dashes(struct shape shape, bool upright, int dashes)
{
    int length = upright ? shape.height : shape.width;
    int gap = max_int(length / dashes / 3, 1);
    for (int i = 1; i <= dashes; i++) {
        int end = i * length / dashes;
        if (upright)
            shape_paint(shape, 0, end - gap, shape.width, end, false);
        else
            shape_paint(shape, end - gap, 0, end, shape.height, false);
    }
}

static void draw_diagonals(struct shape shape, uint32_t character)
{
    for (int y = 0; y < shape.height; y++) {
        int left = y * shape.width / shape.height;
        int right = max_int((y + 1) * shape.width / shape.height, left + thickness(shape));
        if (character != RISING_DIAGONAL)
            shape_paint(shape, left, y, right, y + 1, true);
        if (character != FALLING_DIAGONAL)
            shape_paint(shape, shape.width - right, y, shape.width - left, y + 1, true);
    }
}

void draw_box_line(struct shape shape, uint32_t character)
{
    const char *arms = arms_of[character - FIRST_BOX_LINE];
    draw_arms(shape, arms);
    if (is_among_four(character, FIRST_DOUBLE_DASH)) {
        cut_into_dashes(shape, arms[UP] != NONE, 2);
    } else if (is_among_four(character, FIRST_TRIPLE_DASH)) {
        cut_into_dashes(shape, arms[UP] != NONE, 3);
    } else if (is_among_four(character, FIRST_QUADRUPLE_DASH)) {
        cut_into_dashes(shape, arms[UP] != NONE, 4);
    } else if (is_among_four(character, FIRST_ARC)) { /* a corner without its tip */
        struct span x = band(shape, shape.width, LIGHT), y = band(shape, shape.height, LIGHT);
        shape_paint(shape, x.start, y.start, x.end, y.end, false);
    } else if (character >= RISING_DIAGONAL && character <= BOTH_DIAGONALS) {
        draw_diagonals(shape, character);
    }
}
