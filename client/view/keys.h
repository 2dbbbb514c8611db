/* SDL's keys as the daemon's events. */
#pragma once

#include <SDL.h>
#include <linea/client.h>

/* Its TEXT is only what SDL will send no text event for. */
struct linea_event key_event_of(const SDL_KeyboardEvent *key);

/* Its CODE is 0 for a key that is not known here. */
struct linea_event press_event_of(const SDL_KeyboardEvent *key);
