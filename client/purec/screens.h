/* The physical and the logical screen. At first both are the stand-in, and the pixels are only in
 * the daemon. While Setscreen() has made either any other memory, each is a page. */
#pragma once

#include <linea/client.h>
#include <stdbool.h>

/* The daemon's address for a place in either screen, or 0 for any other memory. */
uint32_t screen_address(const void *place);

/* Whether any of a range may lie in a screen. It needs no daemon. */
bool screens_overlap(const void *place, size_t length);

/* The library uses a screen's memory only between these two, so that it can tell when the program
 * does. The session must be locked. */
void screens_begin_access(void);
void screens_end_access(void);

/* For the parts of a range that lie in a screen, bring the daemon's bytes into the program's
 * memory, or send them back. */
void screens_fetch(struct linea *connection, const void *place, size_t length);
void screens_store(struct linea *connection, const void *place, size_t length);

/* Bring the pages up to date after a call that has drawn: on rows y1 to y2 of the logical screen,
 * anywhere on it, from an address of the daemon on, or one pixel. */
int screens_follow_rows(struct linea *connection, int y1, int y2);
int screens_follow_logical(struct linea *connection);
int screens_follow_bytes(struct linea *connection, uint32_t address, size_t length);
int screens_follow_pixel(struct linea *connection, int x, int y, int colour);
bool screens_were_drawn_on(void);

/* Warn once of a plain access, which reaches no pixel. The session must be locked. */
void screens_check_access(void);
void screens_check_last_access(void); /* when main() has returned */

/* For memory that is given back: a page with any part in it is left alone from then on. */
void screens_release(uintptr_t start, size_t length);

/* Makes these the screens. NULL keeps one. */
int screens_change(struct linea *connection, uint8_t *physical, uint8_t *logical, bool cleared);
