/* Which handler carries out each request. */
#pragma once

#include "daemon/requests/call.h"

/* The call given to the handler must be that of a connection. */
call_handler *dispatch_handler(enum opcode opcode);
