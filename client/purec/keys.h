/* Keys as TOS gives them: from standard input on the ST console, and elsewhere from the daemon. */
#pragma once

#include <linea/fields.h>
#include <stdbool.h>

void keys_take(const struct linea_event *event);
bool keys_waiting(void);
long keys_next(void);
int keys_modifiers(void); /* those held; a terminal does not tell */
