/* Input that clients send in place of a device. */
#pragma once

#include "daemon/requests/call.h"

#include <sys/types.h>

struct connection;

enum { MOST_INPUT_USERS = 16 };

/* Who may inject, besides root and the daemon's own user. */
struct injection {
    uid_t users[MOST_INPUT_USERS];
    int user_count;
};

call_handler handle_inject;

/* Lets go of the buttons of a connection that is closing. */
void injection_forget(struct connection *connection);
