/* What libvterm's state layer does to the cells. Its context is a struct emulator. */
#pragma once

#include <vterm.h>

extern const VTermStateCallbacks state_callbacks;
