/* A note for each word of the program's memory: which way round its pixels lie, and the value that
 * it had then. A word that has another value by now has been stored by the program. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum order {
    OWN,        /* stored by the program */
    COPIED,     /* a copy of that: bytes on a screen, but still words in a form */
    ST_BYTES,   /* from a file or a screen, in the ST's order */
    HOST_WORDS, /* pixels in the host's order */
    LENT,       /* ST_BYTES, turned round for the length of a call */
};

/* Some neighbouring words, and their notes. */
struct run {
    uint16_t *words, *values;
    uint8_t *orders;
    size_t count;
};

typedef void run_visitor(struct run run, void *context);

/* Visit the words that a range touches, from any thread. The first passes over memory that has
 * never had a note. */
void notes_visit_known(const void *place, size_t length, run_visitor *visitor, void *context);
void notes_visit_all(const void *place, size_t length, run_visitor *visitor, void *context);

/* Makes the notes hold for the words as they are now. */
void run_take_values(struct run run);

/* The same, but words that have changed become OWN. */
void run_drop_stale_notes(struct run run);
