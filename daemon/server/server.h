/* The socket's clients, and the machine and display that they share. */
#pragma once

#include "daemon/display/display.h"
#include "daemon/machine/frame.h"
#include "daemon/server/listener.h"
#include "daemon/state/file.h"

enum { MOUSE_BUTTONS = 3, MOST_INPUT_USERS = 16 };

/* What the server asks of whoever owns the devices. */
struct server_owner {
    void (*on_output_lost)(void *context);
    void (*set_power)(void *context, bool on);
    void (*describe)(void *context, struct buffer *info);
    void *context;
};

/* Decides when a frame is taken and shown. */
struct stage {
    struct frame frame;
    struct damage unshown, unsaved;
    uv_timer_t timer, hold_timer;
    uint64_t due; /* when the timer runs, while it is active */
    bool flipping, pointer_changed;
    unsigned frames_begun;
    int holds;
    bool frame_owed; /* one hold has ended and others go on, so no new one may begin */
    int awaiting_refresh;
};

struct server {
    uv_loop_t *loop;
    struct machine machine;
    struct display display;
    struct stage stage;
    struct state_file *state; /* NULL without --state */
    uint64_t state_retry;     /* after a failure to save, the time to try again */
    struct server_owner owner;
    uid_t input_users[MOST_INPUT_USERS];
    int input_user_count;

    struct listener listener;
    struct connection *connections;
    int connection_count;
    uv_idle_t turns;

    /* For events */
    int watchers[LINEA_EVENT_COUNT];
    uint64_t key_claims;
    uv_timer_t ticker;
    uint64_t last_tick;
    int button_holders[MOUSE_BUTTONS];
    struct pointer announced_pointer;
    unsigned announced_boots;
};

/* The machine must be ready, and the listener open. */
void server_start(struct server *server, uv_loop_t *loop);
void server_stop(struct server *server);

/* Call after changing the machine or the display from outside a request. */
void server_notice_changes(struct server *server);

/* In events.c: input from devices. `held` is where the source of this report keeps the buttons that
 * it holds down. */
void server_move_pointer(struct server *server, int *held, int x, int y, int buttons);
void server_turn_wheel(struct server *server, int steps);
void server_send_key(struct server *server, const struct linea_event *key);

/* In stage.c. Destroys the present output, if any. `output` may be NULL. */
void server_use_output(struct server *server, struct output *output);
