/* The bytes that keys send to a program on the console, as its terminfo entry says. */
#pragma once

#include "base/basics.h"

#include <linea/fields.h>

enum { NO_CHARACTER = -1 };

/* What a key event types. Unlike its TEXT, this tells NUL from no character. */
int key_character(const struct linea_event *event);

/* Returns how many bytes; none for a release, or a key such as Shift. */
size_t key_to_bytes(const struct linea_event *event, uint8_t bytes[8]);

/* The scan code of the key that sends ESC and this letter, or 0. */
int key_from_escape(uint8_t letter);
