/* What a connection draws into, and with which colours. */
#pragma once

#include <linea/label.h>

enum { CLIP_FIELDS = 5, NO_PAPER = -1 };

struct target {
    struct linea_box bounds;
    struct linea_box visible;  /* the bounds, cut to the clip rectangle if CLIP is on */
    int32_t clip[CLIP_FIELDS]; /* CLIP and its rectangle, as the caller has them */
    uint32_t address;
    int pitch, planes;
    int ink, paper; /* palette indexes */
};

/* These return 0, or -1 with the cause in linea_error(). */

/* First makes the assignments, which may be NULL. */
int target_read(struct linea *linea, const char *assignments, struct target *target);

/* Smooth if the screen has the shades between the ink and what will lie under it in `box`. */
int target_edges(struct linea *linea, const struct target *target, struct linea_box box,
                 enum linea_edges *edges);

/* Fills a box with PAPER, whatever the writing mode and the pattern are. */
int target_clear(struct linea *linea, const struct target *target, struct linea_box box);
