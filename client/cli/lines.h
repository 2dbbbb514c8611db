/* Cuts a script into lines as its bytes arrive, whatever editor saved it. */
#pragma once

#include "base/buffer.h"
#include "base/names.h"

/* All zero at first. */
struct lines {
    struct buffer raw; /* the owner adds to this */
    bool ended;        /* and sets this when no more will come */
    unsigned number;   /* of the last line given */

    enum { UNDECIDED, BYTES, UTF16_LITTLE, UTF16_BIG } encoding;
    struct buffer line;
    bool line_given, after_return;
};

/* False if no whole line is there yet. One that is too long is cut just past the limit. */
bool lines_next(struct lines *lines, struct slice *line);
void lines_free(struct lines *lines);
