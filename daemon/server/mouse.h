/* The one mouse that all pointing devices and injecting clients move together. */
#pragma once

struct server;

enum { MOUSE_BUTTONS = 3 };

struct mouse {
    int button_holders[MOUSE_BUTTONS];
};

/* `held` is where the source of this report keeps the buttons that it holds down. */
void mouse_move(struct server *server, int *held, int x, int y, int buttons);
void mouse_turn_wheel(struct server *server, int steps);
