/* A block of the program's memory that Setscreen() has made a screen. The daemon draws on a copy,
 * and each call brings back what it changed. So, as on an ST, the block is always up to date, and
 * nothing has to be written when it stops being a screen and may have been freed. */
#pragma once

#include "protocol/mode.h"

#include <linea/client.h>
#include <stdatomic.h>
#include <stdbool.h>

enum { PAGE_BYTES = 32000 };

struct page {
    uint8_t *memory;  /* NULL for none */
    uint32_t address; /* of the daemon's copy */
    atomic_bool freed;
    uint8_t in_daemon[PAGE_BYTES], in_memory[PAGE_BYTES]; /* as each was last known to be */
};

/* Send bytes of the block to the daemon, or bring back those that have been drawn on. */
int page_send(struct page *page, struct linea *connection, size_t offset, size_t length);
int page_fetch(struct page *page, struct linea *connection, size_t offset, size_t length);

/* Sends all of a block that has just become a page. Warns once if it has words that the program has
 * stored itself, unless such are expected. */
int page_send_new(struct page *page, struct linea *connection);
void pages_expect_words(void);

/* Does to the block what the daemon does to its copy, which saves asking. */
void page_put_pixel(struct page *page, struct mode mode, int x, int y, int colour);

/* Warns once if the program has written to the block itself. */
void page_check_writes(const struct page *page);
