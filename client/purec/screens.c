#include "client/purec/screens.h"

#include "client/purec/messages.h"
#include "client/purec/page.h"
#include "client/purec/stand_in.h"
#include "client/purec/table.h"
#include "client/purec/vdiesc.h"
#include "client/purec/word_order.h"

#include <string.h>
#include <tos.h>

/* Where the two are one, the logical page has no memory. With the stand-in, neither has. */
enum { PHYSICAL, LOGICAL, SCREENS };
static struct page pages[SCREENS];
static const uint32_t addresses[SCREENS] = {LINEA_SCREEN, LINEA_RAM};
static bool drawn_on;

static bool has_pages(void)
{
    return pages[PHYSICAL].memory;
}

static bool is_live(const struct page *page)
{
    return page->memory && !page->freed;
}

void *Physbase(void)
{
    return has_pages() ? pages[PHYSICAL].memory : stand_in();
}

void *Logbase(void)
{
    return pages[LOGICAL].memory ? pages[LOGICAL].memory : Physbase();
}

static uint32_t logical_address(void)
{
    return addresses[pages[LOGICAL].memory ? LOGICAL : PHYSICAL];
}

static size_t bytes_of_mode(void)
{
    return mode_bytes(vdiesc_mode());
}

/* Before there is a daemon, the mode is not known. */
static size_t bytes_of_stand_in(void)
{
    return bytes_of_mode() > PAGE_BYTES ? bytes_of_mode() : PAGE_BYTES;
}

/* The part of a screen that a range covers. */
struct part {
    size_t offset, length;
};

static struct part part_of(uintptr_t screen, size_t size, uintptr_t start, size_t length)
{
    size_t before = start < screen ? screen - start : 0;
    size_t offset = start < screen ? 0 : start - screen;
    if (before >= length || offset >= size)
        return (struct part){0, 0};
    return (struct part){offset, min_size(length - before, size - offset)};
}

/* Another client may have changed to a smaller mode. */
static size_t bytes_of_page(int screen)
{
    return screen == PHYSICAL ? min_size(PAGE_BYTES, bytes_of_mode()) : PAGE_BYTES;
}

static struct part part_in(int screen, const void *place, size_t length)
{
    if (screen == PHYSICAL && !has_pages())
        return part_of((uintptr_t)stand_in(), bytes_of_mode(), (uintptr_t)place, length);
    size_t size = is_live(&pages[screen]) ? bytes_of_page(screen) : 0;
    return part_of((uintptr_t)pages[screen].memory, size, (uintptr_t)place, length);
}

uint32_t screen_address(const void *place)
{
    for (int i = 0; i < SCREENS; i++) {
        struct part part = part_in(i, place, 1);
        if (part.length)
            return addresses[i] + (uint32_t)part.offset;
    }
    return 0;
}

bool screens_overlap(const void *place, size_t length)
{
    if (!has_pages())
        return part_of((uintptr_t)stand_in(), STAND_IN_BYTES, (uintptr_t)place, length).length;
    return part_in(PHYSICAL, place, length).length || part_in(LOGICAL, place, length).length;
}

void screens_begin_access(void)
{
    if (!has_pages())
        screens_check_access();
}

void screens_end_access(void)
{
    if (!has_pages())
        stand_in_wipe(bytes_of_stand_in());
}

static int fetch_part(struct linea *connection, int screen, struct part part)
{
    if (has_pages())
        return page_fetch(&pages[screen], connection, part.offset, part.length);
    uint8_t *place = stand_in() + part.offset;
    return linea_peek(connection, LINEA_SCREEN + (uint32_t)part.offset, place, part.length);
}

static int store_part(struct linea *connection, int screen, struct part part)
{
    if (has_pages())
        return page_send(&pages[screen], connection, part.offset, part.length);
    const uint8_t *place = stand_in() + part.offset;
    return linea_poke(connection, LINEA_SCREEN + (uint32_t)part.offset, place, part.length);
}

static void transfer(struct linea *connection, const void *place, size_t length,
                     int (*move)(struct linea *connection, int screen, struct part part))
{
    for (int i = 0; i < SCREENS; i++) {
        struct part part = part_in(i, place, length);
        if (part.length)
            check(connection, move(connection, i, part));
    }
}

void screens_fetch(struct linea *connection, const void *place, size_t length)
{
    transfer(connection, place, length, fetch_part);
}

void screens_store(struct linea *connection, const void *place, size_t length)
{
    transfer(connection, place, length, store_part);
}

int screens_follow_bytes(struct linea *connection, uint32_t address, size_t length)
{
    drawn_on = true;
    for (int i = 0; i < SCREENS; i++) {
        struct part part = part_of(addresses[i], bytes_of_page(i), address, length);
        if (is_live(&pages[i]) && part.length && fetch_part(connection, i, part) < 0)
            return -1;
    }
    return 0;
}

int screens_follow_logical(struct linea *connection)
{
    return screens_follow_bytes(connection, logical_address(), PAGE_BYTES);
}

int screens_follow_rows(struct linea *connection, int y1, int y2)
{
    int pitch = mode_pitch(vdiesc_mode());
    int top = max_int(min_int(y1, y2), 0), rows = max_int(max_int(y1, y2) - top + 1, 0);
    if (table.v_lin_wr != pitch)
        return screens_follow_logical(connection);
    return screens_follow_bytes(connection, logical_address() + (uint32_t)(top * pitch),
                                (size_t)rows * (size_t)pitch);
}

int screens_follow_pixel(struct linea *connection, int x, int y, int colour)
{
    struct page *page = &pages[pages[LOGICAL].memory ? LOGICAL : PHYSICAL];
    struct mode mode = vdiesc_mode();
    bool is_usual = mode_bytes(mode) == PAGE_BYTES && mode.planes != TRUE_COLOUR &&
                    table.v_planes == mode.planes && table.v_lin_wr == mode_pitch(mode);
    if (!is_live(page) || !is_usual || x < 0 || x >= mode.width || y < 0 || y >= mode.height)
        return screens_follow_rows(connection, y, y);
    drawn_on = true;
    page_put_pixel(page, mode, x, y, colour);
    return 0;
}

bool screens_were_drawn_on(void)
{
    return drawn_on;
}

static void check_access_below(uintptr_t limit)
{
    if (!has_pages() && stand_in_was_touched(bytes_of_stand_in()))
        WARN_ONCE("plain reads and writes through Physbase() or Logbase() reach no pixel; use "
                  "memcpy(), memset() or bit_blt()");
    for (int i = 0; i < SCREENS; i++)
        if (is_live(&pages[i]) && (uintptr_t)pages[i].memory < limit)
            page_check_writes(&pages[i]);
}

void screens_check_access(void)
{
    check_access_below(UINTPTR_MAX);
}

/* A page among main()'s variables has been overwritten by now. */
void screens_check_last_access(void)
{
    check_access_below((uintptr_t)__builtin_frame_address(0) - PAGE_BYTES);
}

void screens_release(uintptr_t start, size_t length)
{
    for (int i = 0; i < SCREENS; i++)
        if (pages[i].memory &&
            part_of((uintptr_t)pages[i].memory, PAGE_BYTES, start, length).length)
            pages[i].freed = true;
}

/* Whether a page is known to be there still: it is the library's, or has just been named. */
static bool is_wanted(const struct page *page, uint8_t *const named[SCREENS])
{
    return is_live(page) && (page->memory == stand_in() || page->memory == named[PHYSICAL] ||
                             page->memory == named[LOGICAL]);
}

static void make_stand_in_a_page(void)
{
    struct page *page = &pages[PHYSICAL];
    stand_in_wipe(PAGE_BYTES);
    memset(page->in_daemon, 0, PAGE_BYTES);
    memset(page->in_memory, 0, PAGE_BYTES);
    page->memory = stand_in();
    page->address = addresses[PHYSICAL];
    page->freed = false;
}

static void give_up_pages(void)
{
    pages[PHYSICAL].memory = pages[LOGICAL].memory = NULL;
    order_note_loaded(stand_in(), PAGE_BYTES);
    stand_in_wipe(bytes_of_stand_in());
}

/* A block that is freed and then named again is a new one. */
static int turn_page(struct linea *connection, int screen, uint8_t *memory, bool named)
{
    struct page *page = &pages[screen];
    if (memory == page->memory && !(named && page->freed))
        return 0;
    bool still_freed = !named && pages[!screen].memory == memory && pages[!screen].freed;
    page->memory = memory;
    page->address = addresses[screen];
    page->freed = still_freed;
    return is_live(page) ? page_send_new(page, connection) : 0;
}

static int turn_pages(struct linea *connection, uint8_t *const named[SCREENS], bool cleared)
{
    uint8_t *physical = named[PHYSICAL] ? named[PHYSICAL] : Physbase();
    uint8_t *logical = named[LOGICAL] ? named[LOGICAL] : Logbase();
    if (!has_pages())
        make_stand_in_a_page();
    int result = 0;
    /* Other clients may have drawn on it, as printf() does through the console. */
    if (is_wanted(&pages[PHYSICAL], named) ||
        (is_live(&pages[PHYSICAL]) && cleared && !named[PHYSICAL]))
        result = page_fetch(&pages[PHYSICAL], connection, 0, PAGE_BYTES);
    result |= turn_page(connection, LOGICAL, logical == physical ? NULL : logical, named[LOGICAL]);
    return result | turn_page(connection, PHYSICAL, physical, named[PHYSICAL]);
}

int screens_change(struct linea *connection, uint8_t *physical, uint8_t *logical, bool cleared)
{
    bool only_stand_in = (physical ? physical : Physbase()) == stand_in() &&
                         (logical ? logical : Logbase()) == stand_in();
    if (only_stand_in && !has_pages())
        return 0;
    screens_check_access();
    int result = 0;
    if (((uintptr_t)physical | (uintptr_t)logical) & 1)
        warn("Setscreen: a screen's address must be even");
    else if (bytes_of_mode() == PAGE_BYTES)
        result = turn_pages(connection, (uint8_t *[]){physical, logical}, cleared);
    else if (!only_stand_in)
        warn("Setscreen: a second screen needs one of the ST's modes; try `linea mode low`");
    if (only_stand_in)
        give_up_pages();
    vdiesc_move_screen(Physbase());
    return result | linea_set(connection, LINEA_LOGBASE, (int32_t)logical_address());
}
