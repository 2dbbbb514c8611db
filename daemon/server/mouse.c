#include "daemon/server/mouse.h"

#include "daemon/server/server.h"

void mouse_move(struct server *server, int *held, int x, int y, int buttons)
{
    int down = 0;
    for (int i = 0; i < MOUSE_BUTTONS; i++) {
        server->mouse.button_holders[i] += (buttons >> i & 1) - (*held >> i & 1);
        down |= (server->mouse.button_holders[i] > 0) << i;
    }
    *held = buttons;
    pointer_report(&server->machine.pointer, &server->machine.screen, x, y, down);
    server_notice_changes(server);
}

void mouse_turn_wheel(struct server *server, int steps)
{
    const struct pointer *pointer = &server->machine.pointer;
    if (steps)
        events_broadcast(server, &(struct linea_event){LINEA_EVENT_WHEEL,
                                                       .wheel = {pointer->x, pointer->y, steps}});
}
