#include "client/purec/page.h"

#include "client/purec/messages.h"
#include "client/purec/safe_read.h"
#include "client/purec/word_order.h"

#include <string.h>

static bool has_warned, expects_words;

static void warn_of_write(void)
{
    if (!has_warned)
        log_line("a plain write to a page of Setscreen() is not shown while that is Physbase() or "
                 "Logbase(); use memcpy(), memset() or bit_blt()");
    has_warned = true;
}

static void widen_to_words(size_t *offset, size_t *length)
{
    size_t end = (*offset + *length + 1) & ~(size_t)1;
    *offset &= ~(size_t)1;
    *length = end - *offset;
}

int page_send(struct page *page, struct linea *connection, size_t offset, size_t length)
{
    const uint8_t *place = page->memory + offset;
    order_note_screen(place, length);
    order_read_bytes(page->in_daemon + offset, place, length);
    int result =
        linea_poke(connection, page->address + (uint32_t)offset, page->in_daemon + offset, length);
    widen_to_words(&offset, &length);
    memcpy(page->in_memory + offset, page->memory + offset, length);
    return result;
}

void pages_expect_words(void)
{
    expects_words = true;
}

int page_send_new(struct page *page, struct linea *connection)
{
    if (!expects_words && order_needs_a_guess(page->memory, PAGE_BYTES)) {
        log_line("Setscreen: what the program has stored in this page is taken as short; if it "
                 "stored char, each two are swapped, so bring them in with memcpy()");
        expects_words = true;
    }
    return page_send(page, connection, 0, PAGE_BYTES);
}

static void take_word(struct page *page, size_t offset, const uint8_t *drawn)
{
    uint16_t *word = (uint16_t *)(page->memory + offset);
    if (memcmp(word, page->in_memory + offset, sizeof *word) != 0)
        warn_of_write();
    order_write_word(word, get16(drawn));
    memcpy(page->in_memory + offset, word, sizeof *word);
    memcpy(page->in_daemon + offset, drawn, sizeof *word);
}

int page_fetch(struct page *page, struct linea *connection, size_t offset, size_t length)
{
    static uint8_t drawn[PAGE_BYTES];
    widen_to_words(&offset, &length);
    if (linea_peek(connection, page->address + (uint32_t)offset, drawn + offset, length) < 0)
        return -1;
    if (memcmp(drawn + offset, page->in_daemon + offset, length) == 0)
        return 0;
    for (size_t i = offset; i < offset + length; i += 2)
        if (memcmp(drawn + i, page->in_daemon + i, 2) != 0)
            take_word(page, i, drawn + i);
    return 0;
}

void page_put_pixel(struct page *page, struct mode mode, int x, int y, int colour)
{
    uint16_t bit = 0x8000 >> x % 16;
    size_t offset = (size_t)(y * mode_pitch(mode) + x / 16 * 2 * mode.planes);
    for (int plane = 0; plane < mode.planes; plane++, offset += 2) {
        uint16_t word = get16(page->in_daemon + offset);
        uint8_t drawn[2];
        put16(drawn, colour >> plane & 1 ? word | bit : word & ~bit);
        take_word(page, offset, drawn);
    }
}

/* The program may be freeing it meanwhile, by a way that is not noticed. */
void page_check_writes(const struct page *page)
{
    static uint8_t present[PAGE_BYTES];
    if (!has_warned && read_safely(present, (uintptr_t)page->memory, PAGE_BYTES) && !page->freed &&
        memcmp(present, page->in_memory, PAGE_BYTES) != 0)
        warn_of_write();
}
