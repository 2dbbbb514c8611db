/* Carrying text over to a grid of another size. The new grid must be blank. */
#pragma once

#include "client/terminal/emulator/grid.h"

/* Wraps the history's and the screen's lines afresh, and keeps `cursor` with its character. */
void reflow(struct grid *to, const struct grid *from, VTermPos *cursor);

/* Keeps the top left corner, for a program that will draw its screen again. */
void crop(struct grid *to, const struct grid *from);
