/* Which way round the pixels lie in each word of the program's memory.
 *
 * On an ST, bytes and words agree. On a little-endian host they do not: a picture that came from a
 * file or from the screen has its bytes in the ST's order, and what the program stores as short is
 * in the host's. So a note is kept for each word that the library fills. It holds for as long as
 * the word keeps that value. Any thread may call these. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* These bytes have come from a file. */
void order_note_loaded(const void *place, size_t length);

/* This memory is a screen from now on. What was loaded or copied into it is the ST's bytes, and the
 * rest is the host's words. */
void order_note_screen(const void *place, size_t length);

/* Whether the program has stored words there that would be other pixels if it had meant bytes. */
bool order_needs_a_guess(const void *place, size_t length);

/* Whether all of it has come from a file or a screen. */
bool order_is_loaded(const void *place, size_t length);

/* memmove() and memset() for memory that is no screen, with the notes kept true. */
void order_move(void *to, const void *from, size_t length);
void order_fill(void *to, int byte, size_t length);

/* realloc() has moved these bytes. Their old place is not read. */
void order_note_moved(const void *to, uintptr_t from, size_t length);

/* Whether the bytes there differ from those that an ST would have. */
bool order_is_mixed(const void *place, size_t length);

/* Read and write a screen's bytes, as an ST would have them. */
void order_read_bytes(uint8_t *bytes, const void *from, size_t length);
void order_write_bytes(void *to, const uint8_t *bytes, size_t length);
void order_fill_bytes(void *to, int byte, size_t length);

/* Writes 16 pixels of a plane, the same way round as those that they replace. */
void order_write_word(uint16_t *to, uint16_t pixels);

/* Until it is taken back, what came from a file or a screen is in the host's words, as a form is.
 */
void order_lend_as_source(const void *place, size_t length);
void order_lend_as_target(const void *place, size_t length);
void order_take_back(const void *place, size_t length);
