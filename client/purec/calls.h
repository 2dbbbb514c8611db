#pragma once

#include <linea.h>

extern LINEA_FUNP calls_by_number;

/* $A008: the glyph that Linea describes. */
int call_textblt(void);
