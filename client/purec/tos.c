/* The calls of <tos.h>. */
#include "base/files.h"
#include "client/purec/keys.h"
#include "client/purec/rasters.h"
#include "client/purec/session.h"
#include "client/purec/vdiesc.h"
#include "protocol/colour.h"
#include "protocol/mode.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <tos.h>
#include <unistd.h>

enum { REGISTERS = 16, CONSOLE = 2, RAW_CONSOLE = 5, CONTROL_C = 3 };

void *Physbase(void)
{
    return screen_pointer(LINEA_SCREEN);
}

void *Logbase(void) __attribute__((alias("Physbase")));

/* Any other mode counts as the ST mode whose planes are nearest. */
int Getrez(void)
{
    session_start();
    int planes = vdiesc.inq_tab[INQUIRY_PLANES];
    return planes == 1 ? ST_HIGH : planes == 2 ? ST_MEDIUM : ST_LOW;
}

void Vsync(void)
{
    session_enter();
    session_leave(session_await_refresh());
}

/* The registers that the mode does not show still keep what is written to them. */
static uint32_t palette[PALETTE_SIZE];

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
    count = min_int(count, shown - first);
    if (count > 0 && linea_set_palette(connection, first, palette + first, (size_t)count) < 0)
        return -1;
    return vdiesc_follow(connection);
}

static uint32_t rgb_of(int word)
{
    return colour_from_st((uint16_t)word, word & STE_BITS);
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
        palette[number] = rgb_of(color);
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

/* Programs for fewer than four planes often declare only the colours that they see. */
void linea_tos_palette(const void *colors, int element_size)
{
    if (!colors)
        return;
    struct linea *connection = session_enter();
    int shown = read_palette(connection), count = min_int(shown, REGISTERS);
    bool wide = element_size ? element_size == sizeof(int) : holds_int(colors);
    for (int i = 0; i < count; i++)
        palette[i] = rgb_of(wide ? ((const int *)colors)[i] : ((const short *)colors)[i]);
    session_leave(shown < 0 ? -1 : write_palette(connection, shown, 0, count));
}

void(Setpalette)(const void *colors)
{
    linea_tos_palette(colors, 0);
}

/* Always by the socket, so that text and drawing keep their order. */
static void write_console(const void *bytes, size_t length)
{
    struct linea *connection = session_enter();
    session_leave(linea_conout(connection, bytes, length) < 0 ? -1 : vdiesc_follow(connection));
}

int Cconws(const char *text)
{
    write_console(text, strlen(text));
    return (int)strlen(text);
}

void Cconout(int c)
{
    write_console(&(uint8_t){(uint8_t)c}, 1);
}

void Bconout(int device, int c)
{
    if (device == CONSOLE || device == RAW_CONSOLE)
        Cconout(c);
}

long Crawcin(void)
{
    fflush(stdout);
    session_leave(linea_sync(session_enter()));
    return keys_next();
}

long Cnecin(void)
{
    long key = Crawcin();
    if ((uint8_t)key == CONTROL_C)
        raise(SIGINT);
    return key;
}

long Cconin(void)
{
    long key = Cnecin();
    if ((uint8_t)key)
        Cconout((uint8_t)key);
    return key;
}

long Bconin(int device)
{
    return device == CONSOLE ? Crawcin() : 0;
}

int Cconis(void)
{
    fflush(stdout);
    return -keys_waiting();
}

int Bconstat(int device)
{
    return device == CONSOLE ? Cconis() : 0;
}

/* The generator is TOS's own. */
long Random(void)
{
    static uint32_t seed;
    if (!seed)
        seed = (uint32_t)milliseconds_now() ^ (uint32_t)getpid() << 16;
    seed = seed * 3141592621U + 1;
    return (long)(seed >> 8);
}
