#pragma once

#include "client/terminal/emulator/csi.h"

/* SGR. libvterm gets only what it reads rightly: it knows no faint text and no underline colour,
 * takes a colour space for red, and reads beyond a colour that is cut short. */
void set_rendition(struct emulator *emulator, const struct csi *csi);
