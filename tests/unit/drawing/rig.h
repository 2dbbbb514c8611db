/* A machine, and beside it the reference's copy of its memory, which is only ever changed a bit at
 * a time. A case sets fields, draws in the reference, and then has the machine do the same. */
#pragma once

#include "daemon/requests/call.h"
#include "tests/unit/trial.h"

/* The start of RAM is mirrored: random bytes for forms, then room for parameter blocks. */
enum {
    FORMS_SIZE = 0x10000,
    FORMS_MIDDLE = LINEA_RAM + FORMS_SIZE / 2,
    BLOCKS = LINEA_RAM + FORMS_SIZE,
    MIRRORED_RAM = FORMS_SIZE + 0x1000,
};

enum { WIDEST = 700, TALLEST = 56 }; /* of the screen */

struct point {
    int x, y;
};

/* The machine has a random mode and random contents until rig_close(). */
void rig_open(void);
void rig_close(void);
struct machine *rig_machine(void);
bool is_true_colour(void);

/* Sets a field, by way of the next request. */
void set(enum linea_field field, int value);
int get(enum linea_field field);

/* The next request must leave the field, or the screen, so. */
void expect(enum linea_field field, int value);
void expect_screen(const uint8_t *bytes);

/* Writes to both memories. */
void store(uint32_t address, const int *words, size_t count);
void store_long(uint32_t address, uint32_t value);
void store_screen(void); /* the reference's pixels replace the machine's */
#define STORE(address, ...) \
    store(address, (const int[]){__VA_ARGS__}, COUNT_OF(((const int[]){__VA_ARGS__})))

/* Runs a text request. Memory and fields must then be the reference's, and damage must cover every
 * pixel that changed. */
void request(const char *format, ...) __attribute__((format(printf, 1, 2)));
void request_with_points(const char *name, const struct point *points, int count);
void request_with_bytes(const char *start, const uint8_t *bytes, size_t length);

/* The reference's memory. Pixel x of a word is its bit 15 - x % 16. */
int word(uint32_t address);
int get_bit(uint32_t address, int x);
void put_bit(uint32_t address, int x, int value);
int get_colour(uint32_t address);
void put_colour(uint32_t address, int rgb);

static inline int bit_of(int pattern, int x)
{
    return pattern >> (15 - (x & 15)) & 1;
}

static inline int logic(int op, int source, int target)
{
    return op >> (3 - 2 * source - target) & 1;
}
