#include "protocol/image.h"

const char *const image_kind_names[] = {"index", "mask", "rgb", "rgba"};

bool image_kind_find(struct slice name, enum image_kind *found, struct problem *problem)
{
    for (int kind = 0; kind < IMAGE_KINDS; kind++) {
        if (slice_is(name, image_kind_names[kind])) {
            *found = kind;
            return true;
        }
    }
    return refuse(problem, "unknown kind of image %.*s; use index, mask, rgb or rgba", SLICE(name));
}
