#pragma once

#include <linea.h>

extern LINEA_FUNP calls_by_number;

/* Sets the four fg_bp. */
void set_ink(LINEA *values, int color);

/* $A008: the glyph that Linea describes. */
int call_textblt(void);
