/* Checking a blit against the client's memory, and carrying it out. */
#pragma once

#include "daemon/draw/blit.h"
#include "daemon/requests/memory.h"

enum { FAR = 1 << 20 };
static const struct box unbounded = {-FAR, -FAR, FAR, FAR};

/* One end of a transfer, before it is checked. */
struct side {
    const char *name;
    uint32_t address;
    struct raster raster; /* without its base */
    struct box bounds;
    struct region region;
};

struct transfer {
    struct side source, target;
    struct blit blit; /* without its rasters and the pattern's base */
    uint32_t pattern;
};

bool transfer_start(struct call *call, struct transfer *transfer);

/* The same for a blit that is already checked. Its target's base is at `target`, and `sources` is
 * the higher of the addresses of its source and its pattern. */
bool transfer_start_checked(struct call *call, const struct blit *blit, uint32_t target,
                            uint32_t sources);

/* A large blit in an unusual layout is done in parts. This does one after the first. */
bool transfer_continue(struct call *call);
