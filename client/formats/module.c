#include "client/formats/module.h"

__attribute__((visibility("default")))
const struct formats linea_formats = {png_encode, degas_encode, typeface_decode, typeface_free};
