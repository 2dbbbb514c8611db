/* The daemon's fonts, as FONT_HDRs in the program's memory. */
#pragma once

#include <linea.h>
#include <linea/client.h>

extern FONTS system_fonts;

/* A copy of the font at that address, and of those that it links to. They last for ever. */
FONT_HDR *font_at(struct linea *connection, uint32_t address);

/* Of the fonts copied so far, the one whose form the daemon has at that address; or NULL. */
FONT_HDR *font_with_form(uint32_t address);
