/* The window, and the daemon's picture and pointer in it. */
#pragma once

#include "client/view/mirror.h"

#include <SDL.h>
#include <linea/client.h>

struct pointer {
    int32_t x, y, hot_x, hot_y, format, bg, fg, rows[16][2];
};

struct window {
    SDL_Window *sdl;
    struct mirror mirror;
    struct pointer pointer;
    bool pointer_visible;
    SDL_Point chosen_size; /* the last that we gave it; any other is the user's choice */
    SDL_Rect place;        /* of the picture in the window */
};

/* These two return false with the cause in SDL_GetError(). */
bool window_open(struct window *window, const char *title);
bool window_paint(struct window *window, SDL_Rect damage);

/* Follows a change in the picture's size. */
void window_refit(struct window *window);

/* Places the picture afresh, and paints everything. */
bool window_paint_all(struct window *window);

SDL_Rect window_pointer_box(const struct window *window);

/* The picture's pixel that is at, or nearest to, a point of the window. */
SDL_Point window_to_picture(const struct window *window, int x, int y);
