#pragma once

/* $A008: the glyph that Linea describes. */
int call_textblt(void);
