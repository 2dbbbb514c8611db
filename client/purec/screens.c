#include "client/purec/screens.h"

#include "client/purec/palette.h"
#include "client/purec/session.h"
#include "client/purec/vdiesc.h"
#include "protocol/mode.h"
#include "protocol/quota.h"

#include <tos.h>

/* Programs take a second screen from just below the first. */
enum { ST_SCREEN_BYTES = 32000, ROOM_BELOW = 1 << 17 };

/* Real memory, so that a program that writes to its screen does no harm. It costs nothing until
 * then. */
static _Alignas(256) uint8_t stand_in[ROOM_BELOW + LIMIT_SCREEN_SIDE * LIMIT_SCREEN_SIDE];
static uint8_t *const first_screen = stand_in + ROOM_BELOW;

/* Where the two are one, it is the physical. */
enum { PHYSICAL, LOGICAL, SCREENS };
static const uint32_t addresses[SCREENS] = {LINEA_SCREEN, LINEA_RAM};
static uint8_t *screens[SCREENS] = {stand_in + ROOM_BELOW, stand_in + ROOM_BELOW};
static bool released[SCREENS];

void *Physbase(void)
{
    return screens[PHYSICAL];
}

void *Logbase(void)
{
    return screens[LOGICAL];
}

static size_t bytes_of_mode(void)
{
    return mode_bytes(
        (struct mode){vdiesc.v_rez_hz, vdiesc.v_rez_vt, vdiesc.inq_tab[INQUIRY_PLANES]});
}

/* Returns how many bytes of the screen lie from there on. */
static size_t locate(const void *place, uint32_t *address)
{
    for (int i = 0; i < SCREENS; i++) {
        size_t size = screens[i] == first_screen ? bytes_of_mode() : ST_SCREEN_BYTES;
        uintptr_t offset = (uintptr_t)place - (uintptr_t)screens[i];
        if (offset < size && !released[i]) {
            *address = addresses[i] + (uint32_t)offset;
            return size - offset;
        }
    }
    *address = 0;
    return 0;
}

uint32_t screen_address(const void *place)
{
    uint32_t address;
    locate(place, &address);
    return address;
}

void *screen_pointer(uint32_t address)
{
    uint32_t offset = address - LINEA_SCREEN;
    return offset < bytes_of_mode() ? screens[PHYSICAL] + offset : NULL;
}

static void transfer(const void *place, size_t length, bool to_daemon)
{
    uint32_t address;
    if ((uintptr_t)place - (uintptr_t)stand_in < sizeof stand_in)
        session_start(); /* for the mode's size */
    length = min_size(length, locate(place, &address));
    if (!length)
        return;
    struct linea *connection = session_enter();
    session_leave(to_daemon ? linea_poke(connection, address, place, length)
                            : linea_peek(connection, address, (void *)place, length));
}

void screen_fetch(const void *place, size_t length)
{
    transfer(place, length, false);
}

void screen_store(const void *place, size_t length)
{
    transfer(place, length, true);
}

void screen_release(const void *block, size_t length)
{
    for (int i = 0; i < SCREENS; i++)
        released[i] |= (uintptr_t)screens[i] - (uintptr_t)block < length;
}

/* Between screens, a block is a raw form like any other, with words in the host's order. */
static int move_pixels(struct linea *connection, int screen, bool to_daemon)
{
    enum { SOURCE_ONLY = 3, ROW_BYTES = 160 };
    if (released[screen] || (screen == LOGICAL && screens[LOGICAL] == screens[PHYSICAL]))
        return 0;
    struct linea_raster own = {(uint16_t *)screens[screen], 0, 0, 0, 2, ROW_BYTES, 0};
    struct linea_raster daemon = {NULL, addresses[screen], 0, 0, 2, ROW_BYTES, 0};
    return linea_bitblt(connection, &(struct linea_blit){.width = 8 * ROW_BYTES,
                                                         .height = ST_SCREEN_BYTES / ROW_BYTES,
                                                         .planes = 1,
                                                         .ops = {SOURCE_ONLY},
                                                         .source = to_daemon ? own : daemon,
                                                         .target = to_daemon ? daemon : own});
}

static int change_screens(struct linea *connection, uint8_t *const wanted[SCREENS])
{
    if (bytes_of_mode() != ST_SCREEN_BYTES) {
        warn("Setscreen: a second screen needs one of the ST's modes; try `linea mode low`");
        return 0;
    }
    if (move_pixels(connection, PHYSICAL, false) < 0 || move_pixels(connection, LOGICAL, false) < 0)
        return -1;
    for (int i = 0; i < SCREENS; i++) {
        released[i] &= screens[i] == wanted[i];
        screens[i] = wanted[i];
    }
    return move_pixels(connection, PHYSICAL, true) < 0 ? -1
                                                       : move_pixels(connection, LOGICAL, true);
}

static int change_mode(struct linea *connection, int resolution)
{
    if (resolution >= ST_MODES) {
        warn("Setscreen: the resolution is 0, 1 or 2, or -1 to keep it");
        return 0;
    }
    if (linea_mode(connection, st_mode_names[resolution]) < 0 || vdiesc_follow(connection) < 0)
        return -1;
    return session_follow_mode() < 0 ? -1 : palette_restore(connection);
}

static uint8_t *given_or(void *given, uint8_t *present)
{
    return given && (int32_t)(intptr_t)given != -1 ? given : present;
}

void(Setscreen)(void *logical, void *physical, int resolution)
{
    struct linea *connection = session_enter();
    uint8_t *const wanted[SCREENS] = {given_or(physical, screens[PHYSICAL]),
                                      given_or(logical, screens[LOGICAL])};
    if ((int16_t)resolution >= 0)
        check(connection, change_mode(connection, (int16_t)resolution));
    if (wanted[PHYSICAL] != screens[PHYSICAL] || wanted[LOGICAL] != screens[LOGICAL])
        check(connection, change_screens(connection, wanted));
    bool hidden = screens[LOGICAL] != screens[PHYSICAL];
    session_leave(linea_set(connection, LINEA_LOGBASE, (int32_t)addresses[hidden]));
}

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
