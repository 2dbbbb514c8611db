/* Which sequences reach libvterm's state layer, and what is done for those that it gets wrong. */
#pragma once

#include "client/terminal/emulator/csi.h"

/* `bytes` follow the ESC. */
void perform_escape(struct emulator *emulator, const char *bytes, size_t length);
void perform_csi(struct emulator *emulator, const struct csi *csi);
