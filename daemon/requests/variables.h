/* Writing variables, in a way that can be taken back. */
#pragma once

#include "daemon/requests/call.h"

struct transaction {
    struct call *call;
    struct variables own;
    bool shared_saved; /* the two below are copied only if a shared variable is written */
    struct pointer pointer;
    struct console console;
};

void transaction_begin(struct transaction *transaction, struct call *call);

/* Undoes everything unless `keep`, which it returns. */
bool transaction_end(struct transaction *transaction, bool keep);

/* For a refusal in a later part. The shared variables stay, as others have seen them. */
void transaction_undo_paused(struct session *session);

bool variable_assign(struct transaction *transaction, const struct assignment *assignment);

/* A poke into the table, as assignments to the variables that it covers. */
bool variables_poke(struct call *call, uint32_t address, const uint8_t *bytes, size_t length);
