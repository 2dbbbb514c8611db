/* Faces and characters that the installed fonts lack. Each is told of once. */
#pragma once

#include "base/problem.h"

#include <pango/pango.h>

struct warnings {
    GQueue waiting;
    struct problem given;
    GHashTable *faces_seen;
    uint8_t *characters_told; /* a bit for each */
};

void warnings_init(struct warnings *warnings);
void warnings_free(struct warnings *warnings);

/* NULL if none waits. */
const char *warnings_next(struct warnings *warnings);

/* `face` is what Pango made of `name`. */
void warn_about_face(struct warnings *warnings, PangoContext *context, const char *name,
                     const PangoFontDescription *face);
void warn_about_characters(struct warnings *warnings, PangoLayout *layout);
