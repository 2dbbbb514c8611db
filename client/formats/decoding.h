/* Has linea-decoder read a picture, while this process goes on. */
#pragma once

#include "client/formats/image.h"

#include <sys/types.h>

/* All zero when none is under way. */
struct decoding {
    pid_t process;
    int socket; /* readable once decoding_finish() will not have long to wait */
};

/* `file` stays the caller's. Of `path` only the extension counts. */
bool decoding_start(struct decoding *decoding, int file, const char *path, struct room room,
                    struct problem *problem);

/* Gives what image_decode() does. Either of these ends the process. */
bool decoding_finish(struct decoding *decoding, struct image *image, struct problem *problem);
void decoding_cancel(struct decoding *decoding);
