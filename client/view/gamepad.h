/* The desktop's gamepads, told of as the daemon would tell of its own. */
#pragma once

#include <SDL.h>
#include <linea/client.h>

enum { MOST_GAMEPADS = 8, MOST_GAMEPAD_EVENTS = 2 };

/* Zero at first. */
struct gamepads {
    struct gamepad {
        SDL_GameController *sdl; /* NULL for a free place */
        int axes[SDL_CONTROLLER_AXIS_MAX];
        unsigned buttons;
        struct linea_event joystick; /* as last told */
    } pads[MOST_GAMEPADS];
};

/* Opens and closes gamepads as they come and go. Returns how many events there are to inject. */
int gamepads_translate(struct gamepads *gamepads, const SDL_Event *event,
                       struct linea_event out[MOST_GAMEPAD_EVENTS]);
