/* A client's address space. Every ST pointer passes through here before it is followed. */
#pragma once

#include "daemon/requests/call.h"

enum access { READING, WRITING };

struct region {
    const char *name;
    uint32_t address, size;
    uint8_t *bytes;
    bool writable;
    enum access access; /* that it was found for */
};

static inline bool in_table(uint32_t address)
{
    return address - (TABLE_ADDRESS - TABLE_BELOW) < TABLE_SIZE;
}

static inline bool region_is_screen(const struct region *region)
{
    return region->address == LINEA_SCREEN;
}

/* Finds the region that holds `address`. `what` names the pointer in a refusal. */
bool memory_region(struct call *call, uint32_t address, enum access access, const char *what,
                   struct region *region);

/* Call before writing to an extent around `address` that region_bytes() has not seen. */
bool region_commit(struct call *call, const struct region *region, uint32_t address,
                   struct extent extent);

/* The bytes at `address`, if the whole extent around it lies in that region; else NULL. */
uint8_t *region_bytes(struct call *call, const struct region *region, uint32_t address,
                      struct extent extent, const char *what);

/* Both steps in one. */
uint8_t *memory_extent(struct call *call, uint32_t address, struct extent extent,
                       enum access access, const char *what);

static inline uint8_t *memory_at(struct call *call, uint32_t address, size_t length,
                                 enum access access, const char *what)
{
    return memory_extent(call, address, (struct extent){0, (int64_t)length}, access, what);
}

/* What a pointer field points to, for reading. */
static inline const uint8_t *memory_via(struct call *call, enum linea_field pointer, size_t length)
{
    return memory_at(call, call_address(call, pointer), length, READING, fields[pointer].name);
}

/* Finds and checks the font whose header is at `address`. */
bool memory_font(struct call *call, uint32_t address, const char *what, struct font_parts *parts);

/* Marks damage, if any of these bytes are the screen's. */
void memory_written(struct machine *machine, uint32_t address, struct extent extent);
