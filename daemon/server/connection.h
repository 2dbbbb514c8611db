/* One client: its bytes in and out, and its turns at the machine. */
#pragma once

#include "daemon/requests/call.h"
#include "daemon/server/merged_events.h"
#include "daemon/server/server.h"
#include "protocol/stream.h"

#include <sys/socket.h>

enum waiting { NOT_WAITING, FOR_REFRESH, FOR_HOLD };

struct connection {
    struct call call; /* first, so that a handler can find its connection */
    struct connection *next;
    struct server *server;
    int fd;
    struct ucred peer;
    uv_poll_t poll;
    int polled; /* the events that `poll` is started for */

    struct stream stream;
    struct request request;
    struct buffer output;
    bool sends_much; /* has filled a small read, so it gets large ones */
    bool runnable;   /* it has requests left, and gets another turn soon */
    int turns_to_skip;
    bool behind;        /* the socket has taken all that it will for now */
    bool gone;          /* the client has gone; what it sent is still carried out */
    bool awaits_saving; /* its next reply confirms what the state file may not have yet */
    enum waiting waiting;
    size_t buffered;         /* its part of the server's `buffered` */
    uint64_t hoarding_since; /* 0 while that part is small */
    uint32_t hoarding_serial;
    struct client_loop loop;
    struct client_hold hold;
    unsigned awaited_release; /* of the picture, while a `frame` waits */

    unsigned watching; /* a bit for each kind of event */
    uint64_t key_claim;
    int injected_buttons;
    struct merged_events merged;
    int queued_events;
};

static inline struct connection *connection_of(struct call *call)
{
    return (struct connection *)call;
}

bool connection_open(struct server *server, int fd);
void connection_close(struct connection *connection);

/* Puts the present request off: it is run again when the wait is over. Returns true. */
bool connection_wait(struct connection *connection, enum waiting reason);

/* Ends a wait, and gives the connection a turn soon. */
void connection_resume(struct connection *connection);

/* Refuses the request of which only a part has come, to get its memory back. False if none has. */
bool connection_refuse_unfinished(struct connection *connection, const char *cause);

/* Drops all that waits in its buffers, and closes it at its next turn. */
void connection_cut_off(struct connection *connection);

/* Sends an event. A client that is behind has it merged, queued or counted as lost. */
void connection_notify(struct connection *connection, const struct linea_event *event);
