/* What the user's keys and mouse do: to the program, or else to the view. */
#pragma once

#include "client/terminal/picture/view.h"

#include <linea/events.h>

struct controls {
    struct emulator *emulator;
    struct view view;
    VTermModifier modifiers; /* mouse events do not tell them */
    int buttons;             /* those that are down */
    int reported_buttons;    /* those that the program knows to be */
    bool selecting;
    struct place anchor;
    struct buffer selected; /* the text that was last selected */
};

void controls_take_key(struct controls *controls, const struct linea_event *event);

/* A motion, button or wheel event, which happened in that cell. */
void controls_take_mouse(struct controls *controls, const struct linea_event *event, VTermPos at);

/* Forgets the keys and buttons that are down, since their release will not be heard of. */
void controls_let_go(struct controls *controls);

/* Types the text that was last selected. */
void controls_paste(struct controls *controls);
