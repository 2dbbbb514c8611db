#include "base/socket_path.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

const char *socket_from_environment(void)
{
    const char *path = getenv("LINEA_SOCKET");
    return path && *path ? path : NULL;
}

bool user_socket_path(char path[SOCKET_PATH_SIZE])
{
    const char *runtime = getenv("XDG_RUNTIME_DIR");
    char folder[SOCKET_PATH_SIZE - sizeof "/socket"];
    if (runtime && *runtime)
        snprintf(folder, sizeof folder, "%s/linea", runtime);
    else if (getuid() == 0)
        snprintf(folder, sizeof folder, "/run/linea");
    else
        snprintf(folder, sizeof folder, "/tmp/linea-%u", (unsigned)getuid());
    snprintf(path, SOCKET_PATH_SIZE, "%s/socket", folder);
    struct stat status; /* anyone could have made a folder in /tmp */
    return lstat(folder, &status) < 0 || status.st_uid == getuid() || status.st_uid == 0;
}

bool socket_address(const char *path, struct sockaddr_un *address, struct problem *problem)
{
    *address = (struct sockaddr_un){.sun_family = AF_UNIX};
    if (!*path || strlen(path) >= sizeof address->sun_path)
        return refuse(problem, "a socket's path is 1 to %zu bytes long, and %s is not",
                      sizeof address->sun_path - 1, path);
    memcpy(address->sun_path, path, strlen(path));
    return true;
}
