/* The viewer's gamepads, on one of SDL's virtual devices. */
#include "client/view/gamepad.h"

#include <linux/input-event-codes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DEVICE = 1000 };

static struct gamepads gamepads;

/* Whether what has happened to the device comes out as exactly these events. */
static bool gives(const char *what, const struct linea_event *wanted, int count)
{
    int seen = 0;
    bool same = true;
    for (SDL_Event event; SDL_PollEvent(&event);) {
        struct linea_event out[MOST_GAMEPAD_EVENTS];
        int made = gamepads_translate(&gamepads, &event, out);
        for (int i = 0; i < made; i++, seen++)
            same &= seen < count && out[i].kind == wanted[seen].kind &&
                    memcmp(out[i].values, wanted[seen].values, 4 * sizeof(int)) == 0;
    }
    if (!same || seen != count)
        fprintf(stderr, "%s: wrong events; %d for %d\n", what, seen, count);
    return same && seen == count;
}

int main(void)
{
    static const struct linea_event fire[] = {{LINEA_EVENT_PRESS, .values = {1, BTN_EAST, DEVICE}},
                                              {LINEA_EVENT_JOYSTICK, .values = {0, 0, 1, DEVICE}}};
    static const struct linea_event left[] = {
        {LINEA_EVENT_AXIS, .values = {-LINEA_AXIS_END, ABS_X, DEVICE}},
        {LINEA_EVENT_JOYSTICK, .values = {-1, 0, 1, DEVICE}}};
    static const struct linea_event start = {LINEA_EVENT_PRESS, .values = {1, BTN_START, DEVICE}};
    SDL_SetHint(SDL_HINT_JOYSTICK_ALLOW_BACKGROUND_EVENTS, "1");
    SDL_Init(SDL_INIT_GAMECONTROLLER);
    SDL_FlushEvents(SDL_FIRSTEVENT, SDL_LASTEVENT); /* of any real gamepad */
    SDL_Joystick *stick = SDL_JoystickOpen(SDL_JoystickAttachVirtual(
        SDL_JOYSTICK_TYPE_GAMECONTROLLER, 2, SDL_CONTROLLER_BUTTON_START + 1, 0));
    bool right = stick && gives("plugging in", NULL, 0);
    SDL_JoystickSetVirtualButton(stick, SDL_CONTROLLER_BUTTON_B, 1);
    right &= gives("fire", fire, 2);
    SDL_JoystickSetVirtualAxis(stick, SDL_CONTROLLER_AXIS_LEFTX, INT16_MIN);
    right &= gives("left", left, 2);
    SDL_JoystickSetVirtualButton(stick, SDL_CONTROLLER_BUTTON_START, 1);
    right &= gives("start", &start, 1);
    SDL_Quit();
    return right ? EXIT_SUCCESS : EXIT_FAILURE;
}
