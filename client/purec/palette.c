/* The ST's colour registers. */
#include "client/purec/palette.h"

#include "client/purec/screens.h"
#include "client/purec/session.h"
#include "client/purec/vdiesc.h"
#include "client/purec/word_order.h"
#include "protocol/st/colour.h"

#include <string.h>
#include <tos.h>

enum { REGISTERS = 16 };

/* The registers that the mode does not show still keep what is written to them. */
static uint32_t palette[PALETTE_SIZE];
static bool chosen[PALETTE_SIZE]; /* by the program */

static int read_palette(struct linea *connection)
{
    static bool booted;
    if (!booted)
        colour_boot_palette(palette, 4);
    booted = true;
    return linea_get_palette(connection, palette);
}

/* The monochrome ST has one register, which inverts; so here its two colours never match. */
static int write_palette(struct linea *connection, int shown, int first, int count)
{
    if (shown == 2 && first < 2) {
        if (palette[0] == palette[1])
            palette[!first] = ~palette[first] & 0xffffff;
        first = 0;
        count = 2;
    }
    if (vdiesc_mode().planes == TRUE_COLOUR && screens_were_drawn_on())
        WARN_ONCE("in true colour, a new palette changes nothing that is already drawn; try "
                  "`linea mode low`");
    count = min_int(count, shown - first);
    if (count > 0 && linea_set_palette(connection, first, palette + first, (size_t)count) < 0)
        return -1;
    return vdiesc_follow(connection);
}

int palette_nearest(struct linea *connection, uint32_t rgb)
{
    int shown = read_palette(connection);
    return shown < 0 ? -1 : colour_nearest(palette, shown, rgb);
}

static uint32_t rgb_of(int word)
{
    return colour_from_st((uint16_t)word, word & STE_BITS);
}

static void choose(int number, int word)
{
    palette[number] = rgb_of(word);
    chosen[number] = true;
}

int Setcolor(int number, int color)
{
    struct linea *connection = session_enter();
    int shown = read_palette(connection);
    number &= max_int(shown, REGISTERS) - 1;
    int was = colour_to_st(palette[number], false);
    if (rgb_of(was) != palette[number])
        was = colour_to_st(palette[number], true);
    bool writes = shown > 0 && (int16_t)color >= 0;
    if (writes)
        choose(number, color);
    session_leave(writes ? write_palette(connection, shown, number, 1) : shown);
    return was;
}

/* Of int, the upper halves are all 0. Sixteen short are there to look at in either case. */
static bool holds_int(const void *colors)
{
    unsigned values[REGISTERS / 2], all = 0;
    memcpy(values, colors, sizeof values);
    for (size_t i = 0; i < COUNT_OF(values); i++)
        all |= values[i];
    return all <= UINT16_MAX;
}

/* What has come from a file is the ST's words, whatever it was read into. */
static void choose_all(const void *colors, int element_size, int count)
{
    bool loaded = order_is_loaded(colors, 2 * (size_t)count);
    bool wide = !loaded && (element_size ? element_size == sizeof(int) : holds_int(colors));
    for (int i = 0; i < count; i++) {
        if (loaded)
            choose(i, get16((const uint8_t *)colors + 2 * i));
        else
            choose(i, wide ? ((const int *)colors)[i] : ((const short *)colors)[i]);
    }
}

/* Programs for fewer than four planes often declare only the colours that they see. */
void linea_tos_palette(const void *colors, int element_size)
{
    if (!colors)
        return;
    struct linea *connection = session_enter();
    int shown = read_palette(connection), count = min_int(shown, REGISTERS);
    if (count > 0)
        choose_all(colors, element_size, count);
    session_leave(shown < 0 ? -1 : write_palette(connection, shown, 0, count));
}

void(Setpalette)(const void *colors)
{
    linea_tos_palette(colors, 0);
}

int palette_restore(struct linea *connection)
{
    uint32_t before[REGISTERS];
    memcpy(before, palette, sizeof before);
    int shown = read_palette(connection);
    for (int i = 0; i < REGISTERS; i++)
        palette[i] = chosen[i] ? before[i] : palette[i];
    return shown < 0 ? -1 : write_palette(connection, shown, 0, REGISTERS);
}
