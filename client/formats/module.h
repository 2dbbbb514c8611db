/* Reading fonts and writing pictures need large libraries, so `linea` has them in a module. */
#pragma once

#include "client/formats/fonts/typeface.h"
#include "client/formats/pictures/pictures.h"

struct formats {
    __typeof__(png_encode) *png_encode;
    __typeof__(degas_encode) *degas_encode;
    __typeof__(typeface_decode) *typeface_decode;
    __typeof__(typeface_free) *typeface_free;
};

/* NULL on failure. */
const struct formats *formats_load(struct problem *problem);
