/* The ANSI sequences that programs send whatever TERM says, in the VT52's terms. */
#include "client/console/filter.h"
#include "client/pty/xterm_colours.h"

#include <stdlib.h>

enum { ESC = 27, LAST_ADDRESS = 223 };

static void add_escape(struct buffer *out, int letter, int times)
{
    for (int i = 0; i < min_int(times, LAST_ADDRESS + 1); i++)
        buffer_add16(out, ESC << 8 | (uint32_t)letter);
}

/* 5;N or 2;R;G;B. With colons, a colour space may come before R. Returns how many numbers it took.
 */
static int extended_colour(const int *numbers, int count, bool with_colons, struct wish *wish)
{
    if (count >= 2 && numbers[0] == 5) {
        *wish = (struct wish){NEAREST_TO, xterm_colour((uint8_t)numbers[1])};
        return 2;
    }
    if (count < 4 || numbers[0] != 2)
        return count;
    const int *rgb = numbers + (with_colons && count > 4 ? 2 : 1);
    *wish = (struct wish){NEAREST_TO,
                          (uint32_t)((rgb[0] & 255) << 16 | (rgb[1] & 255) << 8 | (rgb[2] & 255))};
    return 4;
}

static void set_rendition(struct filter *filter, struct buffer *out)
{
    for (int i = 0; i < filter->parameter_count;) {
        int code = filter->parameters[i++], tens = code / 10, unit = code % 10, attached = 0,
            taken = 0;
        while (i + attached < filter->parameter_count && filter->is_sub_parameter[i + attached])
            attached++;
        struct wish underline, *wish = tens == 3 || tens == 9 ? &filter->fg
                                       : tens == 5            ? &underline
                                                              : &filter->bg;
        if (code == 0)
            filter->fg = filter->bg = (struct wish){DEFAULT_COLOUR, 0};
        if (code == 0 || code == 7 || code == 27)
            add_escape(out, code == 7 ? 'p' : 'q', 1);
        else if (code == 38 || code == 48 || code == 58)
            taken =
                extended_colour(filter->parameters + i,
                                attached ? attached : filter->parameter_count - i, attached, wish);
        else if (code == 39 || code == 49)
            *wish = (struct wish){DEFAULT_COLOUR, 0};
        else if (unit < 8 && (tens == 3 || tens == 4 || tens == 9 || tens == 10))
            *wish = (struct wish){NEAREST_TO, xterm_colour((uint8_t)(unit + (tens >= 9 ? 8 : 0)))};
        i += attached ? attached : taken;
    }
    filter->colours_changed = true;
}

static int pixel_for(const struct filter *filter, struct wish wish, int by_default)
{
    if (wish.kind == NEAREST_TO)
        return colour_nearest(filter->palette, filter->colours, wish.value);
    return wish.kind == PIXEL_VALUE ? (int)wish.value % filter->colours : by_default;
}

static int difference(uint32_t a, uint32_t b)
{
    int sum = 0;
    for (int shift = 0; shift < 24; shift += 8)
        sum += abs((int)(a >> shift & 255) - (int)(b >> shift & 255));
    return sum;
}

static int brightness(uint32_t rgb)
{
    return (int)(3 * (rgb >> 16 & 255) + 6 * (rgb >> 8 & 255) + (rgb & 255));
}

static int strongest_on(const struct filter *filter, uint32_t paper)
{
    int best = 0, best_contrast = -1;
    for (int i = 0; i < filter->colours; i++) {
        uint32_t ink = filter->palette[i];
        int contrast = abs(brightness(ink) - brightness(paper)) + difference(ink, paper);
        if (contrast > best_contrast) {
            best = i;
            best_contrast = contrast;
        }
    }
    return best;
}

void ansi_flush_colours(struct filter *filter, struct buffer *out)
{
    enum { LEGIBLE = 64 };
    if (!filter->colours_changed)
        return;
    filter->colours_changed = false;
    int fg = pixel_for(filter, filter->fg, filter->colours - 1),
        bg = pixel_for(filter, filter->bg, 0);
    uint32_t paper = filter->palette[bg];
    if (difference(filter->palette[fg], paper) < LEGIBLE)
        fg = strongest_on(filter, paper);
    buffer_printf(out, "\033b%c\033c%c", '0' + fg, '0' + bg);
}

static void erase(struct filter *filter, uint8_t final, struct buffer *out)
{
    int part = filter->parameters[0]; /* after the cursor, before it, or both */
    ansi_flush_colours(filter, out);
    add_escape(out, final == 'J' ? 'd' : 'o', part == 1 || part == 2);
    add_escape(out, final, part == 0 || part == 2);
}

/* The VT52 forgets the place on going back, and ANSI does not. */
void ansi_mark(bool go_back, struct buffer *out)
{
    add_escape(out, 'k', go_back);
    add_escape(out, 'j', 1);
}

void ansi_perform(struct filter *filter, uint8_t final, struct buffer *out)
{
    enum { CURSOR_MODE = 25 };
    int first = max_int(filter->parameters[0], 1);
    int second = filter->parameter_count > 1 ? max_int(filter->parameters[1], 1) : 1;
    if (filter->private_mark) {
        if (filter->private_mark == '?' && first == CURSOR_MODE && (final == 'h' || final == 'l'))
            add_escape(out, final == 'h' ? 'e' : 'f', 1);
    } else if (final == 'm') {
        set_rendition(filter, out);
    } else if (final == 'J' || final == 'K') {
        erase(filter, final, out);
    } else if (final >= 'A' && final <= 'D') {
        add_escape(out, final, first);
    } else if (final >= 'E' && final <= 'G') {
        buffer_add8(out, '\r');
        add_escape(out, "BAC"[final - 'E'], first - (final == 'G'));
    } else if (final == 'd') { /* ESC Y would need the column, and ESC A stops at the top */
        add_escape(out, 'A', LAST_ADDRESS);
        add_escape(out, 'B', first - 1);
    } else if (final == 'L' || final == 'M') {
        ansi_flush_colours(filter, out);
        add_escape(out, final, first);
    } else if (final == 's' || final == 'u') {
        ansi_mark(final == 'u', out);
    } else if (final == 'H' || final == 'f') {
        add_escape(out, 'Y', 1);
        buffer_add8(out, ' ' + (uint32_t)min_int(first - 1, LAST_ADDRESS));
        buffer_add8(out, ' ' + (uint32_t)min_int(second - 1, LAST_ADDRESS));
    }
}
