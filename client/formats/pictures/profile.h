/* From a picture's ICC profile to sRGB. One that cannot be used becomes the image's warning. */
#pragma once

#include "client/formats/image.h"

void profile_warn(struct image *image);

/* For an RGB or a grey profile. Converts the palette, or else the pixels. */
void profile_apply(const uint8_t *profile, size_t size, struct image *image);

/* For a picture that has sRGB's curve, but the primaries of this number in ITU-T H.273. */
void profile_apply_primaries(int primaries, struct image *image);

/* Inks must be converted before they are scaled, so this goes row by row. Without a profile, which
 * may be NULL, each ink simply takes away its light. */
struct inks {
    void *transform;
    bool inverted; /* 255 is no ink, as Adobe's programs write it */
};

struct inks inks_open(const uint8_t *profile, size_t size, bool inverted, struct image *image);
void inks_to_rgba(const struct inks *inks, uint8_t *pixels, size_t count);
void inks_close(struct inks *inks);
