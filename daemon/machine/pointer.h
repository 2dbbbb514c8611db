/* The mouse pointer. It is never drawn into planar memory; the display lays it over the picture. */
#pragma once

#include "daemon/draw/screen.h"
#include "protocol/st/layouts.h"

#include <linea/fields.h>

enum { POINTER_SAVE_PLANES = 4 };

struct pointer {
    int x, y;             /* GCURX, GCURY */
    int image_x, image_y; /* CUR_X, CUR_Y */
    int buttons, status;  /* MOUSE_BT, CUR_MS_STAT */
    int hide_count;
    uint8_t held_still; /* MOUSE_FLAG */
    bool appeared;      /* a mouse has moved, or $A009 has asked */
    uint8_t sprite[SPRITE_SIZE];
    uint8_t save[SAVE_WORDS + POINTER_SAVE_PLANES * SAVE_BYTES_PER_PLANE];
};

/* As after a boot, but for the buttons that are really down. */
void pointer_reset(struct pointer *pointer, const struct screen *screen);
void pointer_move(struct pointer *pointer, const struct screen *screen, int x, int y);

/* One report from a device, as TOS takes one packet from the mouse. */
void pointer_report(struct pointer *pointer, const struct screen *screen, int x, int y,
                    int buttons);
void pointer_set_hide_count(struct pointer *pointer, const struct screen *screen, int count);

/* Makes the save area what TOS would have saved, had it drawn the pointer just now. */
void pointer_update_save(struct pointer *pointer, const struct screen *screen);

static inline bool pointer_is_visible(const struct pointer *pointer)
{
    return pointer->appeared && !pointer->hide_count;
}

/* Where the image lies, which may be partly off the screen. */
struct box pointer_box(const struct pointer *pointer);
