/* Keys as TOS gives them: from standard input on the ST console, and elsewhere from the daemon. */
#pragma once

#include <stdbool.h>

bool keys_waiting(void);
long keys_next(void);
int keys_modifiers(void); /* those held; a terminal does not tell */
