/* The pointer on an output's cursor plane. */
#pragma once

#include "daemon/display/output.h"
#include "protocol/st/layouts.h"

/* All zero: nothing is on the plane. */
struct hardware_cursor {
    bool missing; /* the output turned out to have no such plane */
    bool shown;
    uint8_t sprite[SPRITE_SIZE];
    uint32_t bg, fg;
    int x, y;
};

/* Whether the plane can show the scene's pointer. */
bool cursor_suits(const struct hardware_cursor *cursor, const struct output *output,
                  const struct layout *layout, const struct scene *scene);

/* False if the output refuses; the pointer must then be mixed in. */
bool cursor_show(struct hardware_cursor *cursor, struct output *output, const struct layout *layout,
                 const struct scene *scene);
void cursor_hide(struct hardware_cursor *cursor, struct output *output);
