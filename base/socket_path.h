/* Where daemons listen when nobody says otherwise. */
#pragma once

#include "base/problem.h"

#include <sys/un.h>

#define SYSTEM_SOCKET "/run/linea/socket"

enum { SOCKET_PATH_SIZE = 256 };

/* $LINEA_SOCKET, or NULL if it is unset or empty. */
const char *socket_from_environment(void);

/* Where this user's own daemon listens. False if that is in a folder that is not the user's. */
bool user_socket_path(char path[SOCKET_PATH_SIZE]);

bool socket_address(const char *path, struct sockaddr_un *address, struct problem *problem);
