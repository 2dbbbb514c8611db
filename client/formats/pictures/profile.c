#include "client/formats/pictures/profile.h"

#include <lcms2.h>
#include <stdlib.h>

void profile_warn(struct image *image)
{
    problem_set(&image->warning,
                "its colour profile is damaged or does not suit its pixels, and is ignored");
}

/* Closes `profile`, which may be NULL. */
static cmsHTRANSFORM transform_to_srgb(cmsHPROFILE profile, cmsUInt32Number layout,
                                       struct image *image)
{
    cmsHPROFILE srgb = cmsCreate_sRGBProfile();
    cmsHTRANSFORM transform = NULL;
    if (profile && srgb) /* the fourth byte is left as it is */
        transform = cmsCreateTransform(profile, layout, srgb, TYPE_RGBA_8, INTENT_PERCEPTUAL, 0);
    if (profile)
        cmsCloseProfile(profile);
    if (srgb)
        cmsCloseProfile(srgb);
    if (!transform)
        profile_warn(image);
    return transform;
}

/* sRGB comes in many profiles, and converting from one would only round exact colours off. */
static bool changes_colours(cmsHTRANSFORM transform)
{
    enum { LEVELS = 6, STEP = 255 / (LEVELS - 1), ROUNDING = 2 };
    for (int n = 0; n < LEVELS * LEVELS * LEVELS; n++) {
        uint8_t before[4] = {(uint8_t)(n % LEVELS * STEP), (uint8_t)(n / LEVELS % LEVELS * STEP),
                             (uint8_t)(n / LEVELS / LEVELS * STEP)};
        uint8_t after[4];
        cmsDoTransform(transform, before, after, 1);
        for (int channel = 0; channel < 3; channel++)
            if (abs(after[channel] - before[channel]) > ROUNDING)
                return true;
    }
    return false;
}

static void convert(cmsHTRANSFORM transform, struct image *image)
{
    struct linea_picture *picture = &image->picture;
    if (!picture->planes) {
        cmsDoTransform(transform, picture->pixels, picture->pixels,
                       (cmsUInt32Number)image_pixel_count(image));
        return;
    }
    for (int i = 0; i < 1 << picture->planes; i++) {
        uint8_t colour[4] = {0};
        put_rgb(colour, picture->palette[i]);
        cmsDoTransform(transform, colour, colour, 1);
        picture->palette[i] = get_rgb(colour);
    }
}

static bool has_only_greys(const struct image *image)
{
    for (size_t i = 0; i < image_pixel_count(image); i++) {
        uint8_t pixel[4];
        image_rgba(image, i, pixel);
        if (pixel[0] != pixel[1] || pixel[1] != pixel[2])
            return false;
    }
    return true;
}

static void apply(cmsHPROFILE profile, struct image *image)
{
    /* A grey pixel has been made R, G, B, A already, so its first byte serves. */
    enum { GREY_OF_FOUR = COLORSPACE_SH(PT_GRAY) | CHANNELS_SH(1) | EXTRA_SH(3) | BYTES_SH(1) };
    bool grey = profile && cmsGetColorSpace(profile) == cmsSigGrayData && has_only_greys(image);
    cmsHTRANSFORM transform = transform_to_srgb(profile, grey ? GREY_OF_FOUR : TYPE_RGBA_8, image);
    if (!transform)
        return;
    if (grey || changes_colours(transform))
        convert(transform, image);
    cmsDeleteTransform(transform);
}

void profile_apply(const uint8_t *profile, size_t size, struct image *image)
{
    apply(cmsOpenProfileFromMem(profile, (cmsUInt32Number)size), image);
}

void profile_apply_primaries(int primaries, struct image *image)
{
    enum { BT_2020 = 9, DISPLAY_P3 = 12, SRGB_CURVE = 4 };
    static const cmsCIExyY d65 = {0.3127, 0.3290, 1};
    static const cmsCIExyYTRIPLE bt_2020 = {{.708, .292, 1}, {.170, .797, 1}, {.131, .046, 1}};
    static const cmsCIExyYTRIPLE p3 = {{.680, .320, 1}, {.265, .690, 1}, {.150, .060, 1}};
    static const double srgb[] = {2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045};
    if (primaries != BT_2020 && primaries != DISPLAY_P3)
        return;
    cmsToneCurve *curve = cmsBuildParametricToneCurve(NULL, SRGB_CURVE, srgb);
    cmsToneCurve *curves[] = {curve, curve, curve};
    apply(curve ? cmsCreateRGBProfile(&d65, primaries == BT_2020 ? &bt_2020 : &p3, curves) : NULL,
          image);
    cmsFreeToneCurve(curve);
}

struct inks inks_open(const uint8_t *profile, size_t size, bool inverted, struct image *image)
{
    struct inks inks = {.inverted = inverted};
    if (profile)
        inks.transform = transform_to_srgb(cmsOpenProfileFromMem(profile, (cmsUInt32Number)size),
                                           inverted ? TYPE_CMYK_8_REV : TYPE_CMYK_8, image);
    return inks;
}

void inks_to_rgba(const struct inks *inks, uint8_t *pixel, size_t count)
{
    uint8_t flip = inks->inverted ? 0 : 255;
    if (inks->transform)
        cmsDoTransform(inks->transform, pixel, pixel, (cmsUInt32Number)count);
    for (; count; count--, pixel += 4) {
        for (int channel = 0; !inks->transform && channel < 3; channel++)
            pixel[channel] = (uint8_t)((pixel[channel] ^ flip) * (pixel[3] ^ flip) / 255);
        pixel[3] = 255;
    }
}

void inks_close(struct inks *inks)
{
    if (inks->transform)
        cmsDeleteTransform(inks->transform);
    inks->transform = NULL;
}
