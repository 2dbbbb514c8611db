/* The look of a caption: white on a dark, clear plate, so that it can be read on any picture. */
#pragma once

#include "client/show/pane.h"

/* For the bottom left corner of `within`. Empty text gives an empty layer. free() its pixels. */
bool caption_render(const char *text, struct area within, struct layer *caption,
                    struct problem *problem);
