/* The listening socket. */
#pragma once

#include "base/socket_path.h"

#include <uv.h>

/* Returns NULL once it owns the descriptor, or else why the client is turned away. */
typedef const char *client_handler(void *context, int fd);

struct listener {
    int fd;
    int spare_fd; /* given up to accept, and turn away, a client when descriptors run out */
    char path[SOCKET_PATH_SIZE];
    ino_t inode; /* of the socket file, if we made it */
    uv_poll_t poll;
    uv_timer_t pause;
    client_handler *on_client;
    void *context;
};

/* Takes the socket that systemd passed, or else makes one. `path` may be NULL. */
bool listener_open(struct listener *listener, const char *path, struct problem *problem);
void listener_start(struct listener *listener, uv_loop_t *loop, client_handler *on_client,
                    void *context);
void listener_close(struct listener *listener);
