/* What passes between `linea` and linea-decoder, which has the file as its standard input and a
 * socket as its standard output. A request goes in. An answer comes back, and then the pixels. */
#pragma once

#include "client/formats/image.h"

#include <limits.h>

enum { LIMIT_DECODING_SECONDS = 120 }; /* of processor time */

struct decoder_request {
    char name[NAME_MAX + 1];
    struct room room;
};

struct decoder_answer {
    bool decoded;
    struct problem problem;
    struct image image;
};
