/* Whether the display belongs to a desktop. */
#pragma once

#include "daemon/options.h"

bool desktop_is_present(const struct options *options);
