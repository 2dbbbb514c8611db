/* Shows one decoded picture after another, each with its fade and its caption. */
#pragma once

#include "client/show/caption_text.h"
#include "client/show/layout.h"
#include "client/show/pane.h"

/* All zero at first, but for the settings. */
struct projector {
    const struct show_settings *settings;
    struct layout layout; /* for which the pane was opened */
    struct pane pane;
    int64_t fade_ends;
    struct caption_facts facts;
    struct buffer caption; /* as it is shown */
};

struct slide {
    struct image image; /* decoded for the layout's room */
    struct caption_facts facts;
};

/* Dates the slide by its picture, or else by its file. */
void slide_describe(struct slide *slide, const char *path, time_t modified);

/* May change the slide's image. If it `fades`, projector_update() does the rest. */
bool projector_show(struct projector *projector, struct linea *linea, const struct layout *layout,
                    struct slide *slide, bool fades, struct problem *problem);

/* Brings the fade and the caption's clock up to date. A step of a fade waits for a refresh. */
bool projector_update(struct projector *projector, struct linea *linea, struct problem *problem);

/* Until the next update is due; -1 if none is. */
int projector_rests_ms(const struct projector *projector);
bool projector_is_fading(const struct projector *projector);

/* For when the screen may have lost the picture: the next is drawn in full. */
void projector_forget_screen(struct projector *projector);

/* For when the screen has been reset: nothing is drawn until the next picture, whose background is
 * what the screen shows then. */
void projector_leave_screen(struct projector *projector);
void projector_free(struct projector *projector);
