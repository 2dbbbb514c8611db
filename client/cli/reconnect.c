#include "client/cli/reconnect.h"

bool reconnect(struct linea **linea)
{
    struct linea *fresh = linea_connect(linea_socket_path(*linea), NULL);
    if (!fresh)
        return false;
    linea_close(*linea);
    *linea = fresh;
    return true;
}
