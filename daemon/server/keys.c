#include "daemon/server/keys.h"

#include "daemon/server/connection.h"

/* The latest to have asked, of those that are still here. */
static struct connection *key_holder(const struct server *server)
{
    struct connection *holder = NULL;
    FOR_EACH(struct connection, connection, server->connections)
        if (connection->key_claim > (holder ? holder->key_claim : 0))
            holder = connection;
    return holder;
}

bool keys_claim(struct connection *connection)
{
    const struct connection *holder = key_holder(connection->server);
    if (holder && connection->peer.uid && connection->peer.uid != holder->peer.uid)
        return refuse_call(&connection->call,
                           "the keys go to a client of user %u; only that user or root may take "
                           "them over",
                           (unsigned)holder->peer.uid);
    connection->key_claim = ++connection->server->key_claims;
    return true;
}

void keys_send(struct server *server, const struct linea_event *key)
{
    struct connection *holder = key_holder(server);
    if (holder && holder->watching >> key->kind & 1)
        connection_notify(holder, key);
}
