/* Telling the user when `text` has drawn a stand-in for a character. */
#pragma once

#include "base/names.h"

#include <linea/client.h>

/* All zero at first. */
struct replaced {
    bool text_sent, told;
};

/* Takes note of a line that has been sent. */
void replaced_note(struct replaced *replaced, struct slice line);

/* Asks the daemon if any text has been sent since last time, and warns at most once. */
void replaced_warn(struct replaced *replaced, struct linea *linea);
