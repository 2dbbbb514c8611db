#include "client/view/window.h"

#include "protocol/mode.h"
#include "protocol/st/layouts.h"

enum { ROOMY_WIDTH = 1280, ROOMY_HEIGHT = 800 };

/* The largest whole multiple of the picture that fits; where none does, the largest fraction. */
static SDL_Point size_within(const struct linea_picture *picture, int room_width, int room_height)
{
    struct mode mode = {picture->width, picture->height, picture->planes};
    int width = mode.width, height = mode.height * mode_pixel_height(mode);
    int scale = min_int(room_width / width, room_height / height);
    if (scale)
        return (SDL_Point){width * scale, height * scale};
    return (SDL_Point){clamp_int(room_height * width / height, 1, room_width),
                       clamp_int(room_width * height / width, 1, room_height)};
}

static SDL_Point comfortable_size(const struct linea_picture *picture)
{
    SDL_Rect desktop;
    if (SDL_GetDisplayUsableBounds(0, &desktop) < 0)
        desktop = (SDL_Rect){0, 0, ROOMY_WIDTH, ROOMY_HEIGHT};
    return size_within(picture, min_int(desktop.w, max_int(ROOMY_WIDTH, picture->width)),
                       min_int(desktop.h, max_int(ROOMY_HEIGHT, picture->height)));
}

bool window_open(struct window *window, const char *title)
{
    /* X takes damaged parts as they are; through OpenGL, each frame would be sent whole. */
    if (strcmp(SDL_GetCurrentVideoDriver(), "x11") == 0)
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    SDL_Point size = window->chosen_size = comfortable_size(&window->mirror.picture);
    window->sdl = SDL_CreateWindow(title, SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED, size.x,
                                   size.y, SDL_WINDOW_RESIZABLE);
    return window->sdl && window_paint_all(window);
}

void window_refit(struct window *window)
{
    SDL_Point now, wanted = comfortable_size(&window->mirror.picture);
    SDL_GetWindowSize(window->sdl, &now.x, &now.y);
    if (now.x != window->chosen_size.x || now.y != window->chosen_size.y ||
        (now.x == wanted.x && now.y == wanted.y))
        return;
    window->chosen_size = wanted;
    SDL_SetWindowSize(window->sdl, wanted.x, wanted.y);
}

SDL_Rect window_pointer_box(const struct window *window)
{
    const struct pointer *pointer = &window->pointer;
    int side = window->pointer_visible ? SPRITE_SIDE : 0;
    return (SDL_Rect){pointer->x - pointer->hot_x, pointer->y - pointer->hot_y, side, side};
}

SDL_Point window_to_picture(const struct window *window, int x, int y)
{
    SDL_Rect place = window->place;
    return (SDL_Point){
        clamp_int(x - place.x, 0, place.w - 1) * window->mirror.picture.width / place.w,
        clamp_int(y - place.y, 0, place.h - 1) * window->mirror.picture.height / place.h};
}

static uint32_t under_pointer(const struct window *window, int column, int row, uint32_t value)
{
    const struct pointer *pointer = &window->pointer;
    const struct linea_picture *picture = &window->mirror.picture;
    bool in_mask = pointer->rows[row][0] >> (15 - column) & 1;
    bool in_image = pointer->rows[row][1] >> (15 - column) & 1;
    if (!in_mask && (!in_image || pointer->format < 0))
        return in_image ? ~value : value;
    uint8_t index = (uint8_t)(in_image ? pointer->fg : pointer->bg);
    return picture->planes == TRUE_COLOUR ? picture->palette[index] : index;
}

static uint32_t colour_of(const struct linea_picture *picture, uint32_t value)
{
    return picture->planes == TRUE_COLOUR ? value & 0xffffff
                                          : picture->palette[value & ((1U << picture->planes) - 1)];
}

/* `box` is in the window's pixels, counted from the picture's corner. */
static void render(const struct window *window, SDL_Rect box, SDL_Surface *out)
{
    const struct linea_picture *picture = &window->mirror.picture;
    SDL_Rect pointer = window_pointer_box(window), place = window->place;
    int previous = -1;
    for (int y = 0; y < box.h; y++) {
        uint32_t *row = (uint32_t *)((uint8_t *)out->pixels + y * out->pitch);
        SDL_Point from = {0, (box.y + y) * picture->height / place.h};
        if (from.y == previous) {
            memcpy(row, (uint8_t *)row - out->pitch, (size_t)out->pitch);
            continue;
        }
        previous = from.y;
        for (int x = 0; x < box.w; x++) {
            from.x = (box.x + x) * picture->width / place.w;
            uint32_t value = mirror_value(picture, from.x, from.y);
            if (SDL_PointInRect(&from, &pointer))
                value = under_pointer(window, from.x - pointer.x, from.y - pointer.y, value);
            row[x] = colour_of(picture, value);
        }
    }
}

static int scale_up(int value, int shown, int size)
{
    return (value * shown + size - 1) / size;
}

/* Returns the part of the window that it has drawn in `*box`. */
static bool draw(const struct window *window, SDL_Surface *surface, SDL_Rect *box)
{
    const struct linea_picture *picture = &window->mirror.picture;
    SDL_Rect place = window->place;
    int left = scale_up(box->x, place.w, picture->width);
    int top = scale_up(box->y, place.h, picture->height);
    *box = (SDL_Rect){left, top, scale_up(box->x + box->w, place.w, picture->width) - left,
                      scale_up(box->y + box->h, place.h, picture->height) - top};
    SDL_Surface *part =
        SDL_CreateRGBSurfaceWithFormat(0, box->w, box->h, 32, SDL_PIXELFORMAT_RGB888);
    if (!part)
        return false;
    if (!SDL_RectEmpty(box))
        render(window, *box, part);
    box->x += place.x;
    box->y += place.y;
    bool drawn = SDL_BlitSurface(part, NULL, surface, box) == 0;
    SDL_FreeSurface(part);
    return drawn;
}

bool window_paint(struct window *window, SDL_Rect damage)
{
    SDL_Rect box, whole = {0, 0, window->mirror.picture.width, window->mirror.picture.height};
    if (!SDL_IntersectRect(&damage, &whole, &box))
        return true;
    SDL_Surface *surface = SDL_GetWindowSurface(window->sdl);
    return surface && draw(window, surface, &box) &&
           SDL_UpdateWindowSurfaceRects(window->sdl, &box, 1) == 0;
}

bool window_paint_all(struct window *window)
{
    SDL_Surface *surface = SDL_GetWindowSurface(window->sdl);
    if (!surface)
        return false;
    SDL_Point size = size_within(&window->mirror.picture, surface->w, surface->h);
    window->place =
        (SDL_Rect){(surface->w - size.x) / 2, (surface->h - size.y) / 2, size.x, size.y};
    SDL_Rect whole = {0, 0, window->mirror.picture.width, window->mirror.picture.height};
    SDL_FillRect(surface, NULL, SDL_MapRGB(surface->format, 0, 0, 0));
    return draw(window, surface, &whole) && SDL_UpdateWindowSurface(window->sdl) == 0;
}
