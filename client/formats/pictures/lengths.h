/* Whether a file has all that its header promises. Without asking, the loaders of these formats
 * would take half a file, and leave the rest of the picture to chance. */
#pragma once

#include "client/formats/file.h"

bool bmp_is_whole(struct file file);
bool pnm_is_whole(struct file file);
bool webp_is_whole(struct file file);

bool pnm_is_text(struct file file);
