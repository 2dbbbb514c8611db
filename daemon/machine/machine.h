/* The one ST that all clients share. */
#pragma once

#include "daemon/console/vt52.h"
#include "daemon/machine/budget.h"
#include "daemon/machine/fonts.h"
#include "daemon/machine/pointer.h"

enum { FRAMES_PER_SECOND = 60 };

struct console {
    struct vt52 vt52;
    uint32_t font;                     /* its header's address */
    uint8_t period;                    /* frames from one blink to the next; 0 is steady */
    uint32_t blink_start;              /* the frame at which the cursor last lit up for output */
    const struct session *last_writer; /* whose an unfinished escape is; NULL once it has left */
};

struct machine {
    struct screen screen;
    struct damage damage; /* since the last frame was taken */
    struct pointer pointer;
    struct console console;
    struct fonts fonts;
    struct matcher *matcher; /* NULL until an image needs it */
    struct session *sessions;
    struct budget budget;
    unsigned boots;
    bool has_news; /* a request may have changed the mode or the pointer; the owner clears this */

    /* The owner keeps these two up to date. */
    struct mode native;
    uint32_t clock; /* the time, in 60ths of a second */
};

bool machine_init(struct machine *machine, struct mode mode, struct problem *problem);
void machine_free(struct machine *machine);

/* Changes mode, and resets what a boot resets. */
bool machine_boot(struct machine *machine, struct mode mode, struct problem *problem);

uint32_t machine_system_font(const struct machine *machine);

/* Call after the font at `old_address` was replaced, or removed if `new_address` is 0. */
void machine_font_moved(struct machine *machine, uint32_t old_address, uint32_t new_address);

/* The pixel value for a VDI colour index. */
int machine_vdi_pixel(int planes, int index);

/* Refuses a font whose characters differ in width. */
bool console_set_font(struct machine *machine, uint32_t address, struct problem *problem);

/* The cell to invert at this moment, or an empty box. */
struct box console_lit_cursor(const struct machine *machine);

/* Frames until the cursor next blinks; 0 if it will not. */
int console_blink_countdown(const struct machine *machine);
