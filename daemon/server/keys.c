#include "daemon/server/keys.h"

#include "daemon/server/connection.h"

/* A press tells what is typed as well as a key does, so the two always go to the same client. */
enum { TYPING = 1 << LINEA_EVENT_KEY | 1 << LINEA_EVENT_PRESS, ANY_KIND = -1 };

/* The latest to have asked, of those that are still here and watch one of these kinds. */
static struct connection *latest_claimant(const struct server *server, int kinds)
{
    struct connection *holder = NULL;
    FOR_EACH(struct connection, connection, server->connections)
        if (connection->watching & (unsigned)kinds &&
            connection->key_claim > (holder ? holder->key_claim : 0))
            holder = connection;
    return holder;
}

bool keys_claim(struct connection *connection)
{
    const struct connection *holder = latest_claimant(connection->server, ANY_KIND);
    if (holder && connection->peer.uid && connection->peer.uid != holder->peer.uid)
        return refuse_call(&connection->call,
                           "the keys go to a client of user %u; only that user or root may take "
                           "them over",
                           (unsigned)holder->peer.uid);
    connection->key_claim = ++connection->server->key_claims;
    return true;
}

/* A game that takes only the joystick leaves the keys, and so Ctrl-C, to its terminal. */
void keys_send(struct server *server, const struct linea_event *event)
{
    int kind = 1 << event->kind;
    struct connection *holder = latest_claimant(server, kind & TYPING ? TYPING : ANY_KIND);
    if (holder && holder->watching & (unsigned)kind)
        connection_notify(holder, event);
}

const char *keys_status(const struct connection *connection)
{
    const struct connection *holder = latest_claimant(connection->server, TYPING);
    return !holder ? "free" : holder == connection ? "yours" : "taken";
}
