/* The XBIOS's calls for the display. */
#include "client/purec/page.h"
#include "client/purec/palette.h"
#include "client/purec/screens.h"
#include "client/purec/session.h"
#include "client/purec/table.h"
#include "client/purec/vdiesc.h"

#include <tos.h>

static int change_mode(struct linea *connection, int resolution)
{
    if (resolution >= ST_MODES) {
        warn("Setscreen: the resolution is 0, 1 or 2, or -1 to keep it");
        return 0;
    }
    if (linea_mode(connection, st_mode_names[resolution]) < 0 || vdiesc_follow(connection) < 0)
        return -1;
    return table_follow_mode() < 0 ? -1 : palette_restore(connection);
}

static uint8_t *unless_minus_one(void *address)
{
    return (int32_t)(intptr_t)address == -1 ? NULL : address;
}

void linea_tos_screens(void *logical, void *physical, int resolution, int of_short)
{
    struct linea *connection = session_enter();
    if (of_short)
        pages_expect_words();
    bool changes_mode = (int16_t)resolution >= 0;
    if (changes_mode)
        check(connection, change_mode(connection, (int16_t)resolution));
    session_leave(screens_change(connection, unless_minus_one(physical), unless_minus_one(logical),
                                 changes_mode));
}

/* For programs that were compiled without the macro, which cannot tell. */
void(Setscreen)(void *logical, void *physical, int resolution)
{
    linea_tos_screens(logical, physical, resolution, true);
}

/* Any other mode counts as the ST mode whose planes are nearest. */
int Getrez(void)
{
    session_start();
    int planes = vdiesc_mode().planes;
    return planes == 1 ? ST_HIGH : planes == 2 ? ST_MEDIUM : ST_LOW;
}

void Vsync(void)
{
    session_enter();
    session_leave(session_await_refresh());
}
