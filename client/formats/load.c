#include "client/cli/modules.h"
#include "client/formats/module.h"

const struct formats *formats_load(struct problem *problem)
{
    return module_symbol("linea-formats.so", "linea_formats", problem);
}
