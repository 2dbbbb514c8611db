/* `info`: what the daemon tells about itself. */
#pragma once

#include "daemon/requests/call.h"

call_handler handle_info;
