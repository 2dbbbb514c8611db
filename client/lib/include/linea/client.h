/* liblinea: draw on a linead screen. Link with `pkg-config --libs linea`.
 *
 * Unless said otherwise, a function returns 0, or -1 with the cause in linea_error(). Requests are
 * batched: they leave when enough have gathered, at linea_flush(), and before any wait. A refusal
 * therefore comes late, from the next linea_sync(), linea_vsync(), linea_next_event() or
 * linea_dispatch(). A refused request changes nothing, and the connection goes on.
 *
 * All arrays and forms are the caller's, in host byte order, and are free again on return. Calls
 * that carry a form borrow as much as it needs from the top of the connection's RAM.
 *
 * The library never prints, exits or raises a signal. One thread may use a connection at a time. */
#ifndef LINEA_CLIENT_H
#define LINEA_CLIENT_H

#include <linea/fields.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

struct linea;

/* The connection */

/* With a NULL path, tries $LINEA_SOCKET if set, else the user's daemon and then the system's.
 * Returns NULL on failure, with the cause in `error` unless that is NULL. */
struct linea *linea_connect(const char *path, char error[LINEA_ERROR_SIZE]);

/* Waits until the daemon has done all that was asked. Takes NULL too. */
void linea_close(struct linea *linea);

/* The text is the library's, and lasts until the next call. */
const char *linea_error(const struct linea *linea);
int linea_is_lost(const struct linea *linea); /* 1 once the daemon has gone */
const char *linea_socket_path(const struct linea *linea);

int linea_flush(struct linea *linea);
int linea_sync(struct linea *linea);  /* waits until all earlier requests are done */
int linea_vsync(struct linea *linea); /* and then for the display's next refresh */

/* What is drawn between these two is shown together, if it takes no more than 250 ms. */
int linea_begin(struct linea *linea);
int linea_end(struct linea *linea); /* flushes too */

/* Sends a line of the text protocol. `*reply` gets the library's copy of the reply, or NULL for a
 * request that has none; `reply` may itself be NULL. */
int linea_request(struct linea *linea, const char *line, size_t length, const char **reply);

/* With a handler, every late refusal goes to it instead of becoming an error. `request` is what
 * linea_request_count() gave just after that request. The handler must not use the connection. */
typedef void linea_refusal_handler(void *context, uint32_t request, const char *text);
void linea_on_refusal(struct linea *linea, linea_refusal_handler *handler, void *context);
uint32_t linea_request_count(const struct linea *linea);

/* Variables, memory, mode and palette */

int linea_set(struct linea *linea, enum linea_field field, int32_t value);
int linea_set_name(struct linea *linea, enum linea_field field, const char *name); /* COLOR, FONT */

/* Sets COLOR, PAPER or another colour to 0xRRGGBB, as the name "#rrggbb" does. It is exact in true
 * colour, and otherwise the palette's nearest. */
int linea_set_rgb(struct linea *linea, enum linea_field field, uint32_t rgb);

/* Sets an array such as V_CUR_XY, or writes to where a pointer such as PTSIN points. */
int linea_set_words(struct linea *linea, enum linea_field field, const int16_t *words,
                    size_t count);

/* `rows` is 1 to 256 words, a power of two; with `planes` above 1, 16 words for each plane. NULL is
 * solid. */
int linea_set_pattern(struct linea *linea, const uint16_t *rows, size_t count, int planes);

int linea_get(struct linea *linea, enum linea_field field, int32_t *value);

/* Reads several fields at one instant. An array field takes a place for each of its elements. */
int linea_get_many(struct linea *linea, const enum linea_field *list, size_t count, int32_t *values,
                   size_t room);

/* Bytes of the address space, in the ST's order. */
int linea_peek(struct linea *linea, uint32_t address, void *bytes, size_t length);
int linea_poke(struct linea *linea, uint32_t address, const void *bytes, size_t length);

int linea_mode(struct linea *linea, const char *name); /* "low", "800x480x4", "nativex32" ... */

/* `planes` is 32 in true colour. Any of the three may be NULL. */
int linea_get_mode(struct linea *linea, int *width, int *height, int *planes);

/* Colours are 0xRRGGBB. linea_get_palette() returns how many the mode has. */
int linea_set_palette(struct linea *linea, int first, const uint32_t *colours, size_t count);
int linea_get_palette(struct linea *linea, uint32_t colours[256]);

/* Whole shapes. They obey CLIP, and take corners in any order. */

struct linea_point {
    int16_t x, y;
};

struct linea_corners {
    int16_t x1, y1, x2, y2;
};

int linea_clear(struct linea *linea);
int linea_pixel(struct linea *linea, int x, int y);
int linea_line(struct linea *linea, int x1, int y1, int x2, int y2);
int linea_rect(struct linea *linea, int x1, int y1, int x2, int y2);
int linea_pixels(struct linea *linea, const struct linea_point *points, size_t count);
int linea_polyline(struct linea *linea, const struct linea_point *points, size_t count);
int linea_segments(struct linea *linea, const struct linea_corners *lines, size_t count);
int linea_rects(struct linea *linea, const struct linea_corners *rects, size_t count);
int linea_polygon(struct linea *linea, const struct linea_point *points, size_t count);
int linea_circle(struct linea *linea, int x, int y, int radius); /* an outline */
int linea_disc(struct linea *linea, int x, int y, int radius);
int linea_fill(struct linea *linea, int x, int y);
int linea_copy(struct linea *linea, int x1, int y1, int x2, int y2, int to_x, int to_y);
int linea_text(struct linea *linea, int x, int y, const char *utf8);

enum linea_image_kind {
    LINEA_IMAGE_INDEX, /* a byte for each pixel: a palette index */
    LINEA_IMAGE_MASK,  /* a byte: how much of COLOR covers what is there */
    LINEA_IMAGE_RGB,   /* three bytes */
    LINEA_IMAGE_RGBA   /* four, laid over what is there; not premultiplied */
};

struct linea_image {
    enum linea_image_kind kind;
    int width, height;
    size_t stride; /* bytes from row to row; 0 if nothing lies between them */
    const uint8_t *pixels;
};

/* Draws an image of any size, shown all at once. On a palette screen, colours are dithered. */
int linea_image(struct linea *linea, int x, int y, const struct linea_image *image);

/* The console */

int linea_conout(struct linea *linea, const void *bytes, size_t length);
int linea_print(struct linea *linea, const char *utf8);

/* The sixteen calls, with TOS's rules and side effects */

struct linea_addresses {
    uint32_t table, fonts, calls;
};

/* One end of a BitBlt. Strides are in bytes, and even. */
struct linea_raster {
    uint16_t *bits;   /* NULL: the form is in the daemon, at `address` */
    uint32_t address; /* 0 stands for the screen */
    int x, y;
    int next_word, next_line, next_plane;
};

struct linea_blit {
    int width, height, planes, fg, bg;
    uint8_t ops[4];
    struct linea_raster source, target;
    const uint16_t *pattern; /* NULL for none */
    int pattern_next_line, pattern_next_plane, pattern_mask;
};

/* A form for Copy Raster, with its planes interleaved. A copy is cut to fit the caller's forms. */
struct linea_form {
    uint16_t *bits;            /* NULL: the screen, and the rest is not read */
    int words, height, planes; /* `words` of one plane in a row */
};

struct linea_glyph {
    const uint16_t *form;
    int form_width; /* in bytes */
    int x, y, width, height;
};

struct linea_mouse_form {
    int16_t hot_x, hot_y, format, bg, fg; /* VDI colour indexes */
    uint16_t mask[16], image[16];
};

struct linea_sprite {
    int16_t hot_x, hot_y, format, bg, fg; /* pixel values; a format of -1 inverts */
    uint16_t rows[16][2];                 /* mask, image */
};

/* In the ST's layout: 8 bytes, and 64 for each plane. All zero has nothing to put back. In true
 * colour it stands for pixels that the connection keeps, for up to 256 sprites at a time. */
struct linea_save_block {
    uint8_t bytes[8 + 8 * 64];
};

int linea_get_addresses(struct linea *linea, struct linea_addresses *addresses); /* $A000 */
int linea_put_pixel(struct linea *linea, int x, int y, int value);               /* $A001 */
int linea_get_pixel(struct linea *linea, int x, int y); /* $A002: the value or 0xRRGGBB, or -1 */
int linea_arbitrary_line(struct linea *linea, int x1, int y1, int x2, int y2); /* $A003 */
int linea_horizontal_line(struct linea *linea, int x1, int y, int x2);         /* $A004 */
int linea_filled_rect(struct linea *linea, int x1, int y1, int x2, int y2);    /* $A005 */

/* $A006. The outline is closed for you. */
int linea_polygon_row(struct linea *linea, const struct linea_point *points, size_t count, int y);
int linea_bitblt(struct linea *linea, const struct linea_blit *blit); /* $A007 */

/* $A008 at DESTX, DESTY. A glyph replaces FBASE, FWIDTH, SOURCEX, SOURCEY, DELX and DELY; NULL
 * uses them as they are. */
int linea_textblt(struct linea *linea, const struct linea_glyph *glyph);
int linea_show_mouse(struct linea *linea, int nested); /* $A009; 0 undoes every hide */
int linea_hide_mouse(struct linea *linea);             /* $A00A */
int linea_transform_mouse(struct linea *linea, const struct linea_mouse_form *form); /* $A00B */
int linea_undraw_sprite(struct linea *linea, struct linea_save_block *save);         /* $A00C */

/* $A00D. With a NULL `save` it keeps nothing, and need not wait for the daemon. */
int linea_draw_sprite(struct linea *linea, int x, int y, const struct linea_sprite *sprite,
                      struct linea_save_block *save);

/* $A00E, as COPYTRAN says. `fg` and `bg` are VDI colour indexes. */
int linea_copy_raster(struct linea *linea, const struct linea_form *source,
                      struct linea_corners from, const struct linea_form *target, int x, int y,
                      int mode, int fg, int bg);

/* $A00F. `boundary` is a VDI colour index, or -1 to fill the seed's own colour. */
int linea_seed_fill(struct linea *linea, int x, int y, int boundary);

/* SEEDABORT: called after each span of linea_seed_fill(), which ends if it returns non-zero. */
typedef int linea_abort_handler(void *context);
void linea_on_seed_abort(struct linea *linea, linea_abort_handler *handler, void *context);

/* Pictures and fonts */

struct linea_picture {
    int width, height, planes;
    uint32_t palette[256];
    uint8_t *pixels; /* a value for each, row after row */
    int generation;  /* for linea_read_screen() */
};

/* Gives the screen the picture's mode, palette and pixels, all at once. */
int linea_show_picture(struct linea *linea, const struct linea_picture *picture);

/* Puts the pixel values on the screen as it is. */
int linea_draw_picture(struct linea *linea, const struct linea_picture *picture, int x, int y);

/* Brings rows y1 to y2 of `picture` up to date with what is shown, and all of it if it is new or
 * the mode or palette has changed. It must start as all zero; free() its pixels in the end.
 * It fails on a true-colour screen. */
int linea_read_screen(struct linea *linea, struct linea_picture *picture, int y1, int y2);

/* Reads what is shown in a part of the screen, in any depth, as three bytes for each pixel. */
int linea_read_rgb(struct linea *linea, int x, int y, int width, int height, uint8_t *rgb);

struct linea_font {
    char face[32];
    int id, points, first, last;
    int top, ascent, half, descent, bottom; /* distances from the baseline */
    int left_offset, right_offset, thicken, underline, lighten_mask, skew_mask;
    int monospaced;
    const uint16_t *offsets; /* where each character starts, and where the last ends */
    const uint8_t *form;     /* bytes, with the leftmost pixel as the top bit */
    int form_width, height;  /* the width in bytes */
};

/* Loads it for all clients, in place of any with that name. */
int linea_load_font(struct linea *linea, const struct linea_font *font, const char *name);

/* Events */

int linea_watch(struct linea *linea, enum linea_event_kind kind);
int linea_unwatch(struct linea *linea, enum linea_event_kind kind);

/* Returns 1 with an event, 0 after `timeout_ms` or a signal, or -1. A timeout of -1 is none. */
int linea_next_event(struct linea *linea, struct linea_event *event, int timeout_ms);

/* To poll for reading. Any call may take events in, so first call linea_next_event() or
 * linea_dispatch() with a timeout of 0, until it returns 0. */
int linea_fd(const struct linea *linea);

/* Watches that kind and has linea_dispatch() call the handler for it. NULL ends both. */
typedef void linea_event_handler(void *context, const struct linea_event *event);
int linea_on_event(struct linea *linea, enum linea_event_kind kind, linea_event_handler *handler,
                   void *context);

/* The same by TOS's names: LINEA_USER_BUT, LINEA_USER_MOT, LINEA_USER_CUR or LINEA_USER_TIM. */
int linea_set_vector(struct linea *linea, enum linea_field vector, linea_event_handler *handler,
                     void *context);

/* Waits as linea_next_event() does, calls the handlers, and returns how many events there were. */
int linea_dispatch(struct linea *linea, int timeout_ms);

/* Acts as a device: MOTION, BUTTON, WHEEL, KEY, PRESS, JOYSTICK or AXIS. The daemon must allow it.
 */
int linea_inject(struct linea *linea, const struct linea_event *event);

/* Linux's name for the code of a PRESS or AXIS event, such as "KEY_RED"; otherwise NULL. */
const char *linea_code_name(const struct linea_event *event);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
