/* A client's RAM. It counts against the budget from when it is written. */
#pragma once

#include "daemon/machine/session.h"

/* All of it, or NULL if memory ran out. */
uint8_t *ram_bytes(struct session *session);

/* Call before writing from offset `low` up to `high`. Refuses if the budget has no room. */
bool ram_commit(struct session *session, int64_t low, int64_t high, struct problem *problem);

/* Lets go of RAM that was never written. Only between requests. */
void ram_trim(struct session *session);
void ram_free(struct session *session);
