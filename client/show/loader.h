/* Decodes the next slide ahead of its time, and keeps it while its file and its room stay the same.
 */
#pragma once

#include "client/formats/decoding.h"
#include "client/show/projector.h"

#include <sys/stat.h>

struct slide_source {
    char path[PATH_MAX];
    struct stat status;
    struct room room;
};

/* All zero at first. */
struct loader {
    struct decoding decoding;
    struct slide_source under_way, ready;
    struct slide slide; /* of `ready`, if it has pixels */
};

enum loading { LOADING_FAILED, LOADING_UNDER_WAY, LOADING_DONE };

/* If it is under way, call loader_finish() once the decoding's socket is readable. */
enum loading loader_request(struct loader *loader, const char *path, struct room room,
                            struct problem *problem);
bool loader_finish(struct loader *loader, struct problem *problem);

/* Frees the slide, and leaves the loader fit for use. */
void loader_clear(struct loader *loader);
