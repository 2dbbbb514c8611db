/* The form that LOGBASE, WIDTH and PLANES describe, checked and ready to draw into. */
#pragma once

#include "daemon/draw/brush.h"
#include "daemon/requests/memory.h"

struct canvas {
    struct machine *machine;
    struct form form;
    struct box bounds; /* the screen's size, less the rows that memory has no room for */
    uint32_t address;
    bool is_screen;         /* and in the screen's own layout */
    struct box *stencilled; /* NULL, unless this is a stencil */
};

bool canvas_open(struct call *call, struct canvas *canvas);

/* The bounds, cut to the clip rectangle if CLIP is on. */
static inline struct box canvas_clipped(const struct call *call, const struct canvas *canvas)
{
    return call_word(call, LINEA_CLIP) ? box_meet(canvas->bounds, session_clip(call->session))
                                       : canvas->bounds;
}

/* The pixel value for a palette index, which is looked up in true colour. */
static inline int canvas_value(const struct canvas *canvas, int index)
{
    return screen_pixel_value(&canvas->machine->screen, canvas->form.planes, index, 0);
}

/* The same for one of the client's colours, which may be exact. */
static inline int canvas_own_value(const struct call *call, const struct canvas *canvas,
                                   enum own_colour which, int index)
{
    return screen_pixel_value(&canvas->machine->screen, canvas->form.planes, index,
                              call->session->own.exact[which]);
}

/* Refuses what cannot be done in true colour, and says why. */
bool refuse_planar(struct call *call, const char *what);

void canvas_touched(const struct canvas *canvas, struct box box);

/* A canvas with a brush in the client's ink and writing mode. */
struct painter {
    struct brush brush;
    struct canvas canvas;
};

enum painter_options { PAINT_CLIPPED = 1, PAINT_PATTERNED = 2 };

bool painter_open(struct call *call, struct painter *painter, int options);

/* Marks what has been drawn so far as damage. Returns true, for handlers to return. */
static inline bool painter_flush(struct painter *painter)
{
    canvas_touched(&painter->canvas, painter->brush.touched);
    painter->brush.touched = no_box;
    return true;
}

/* Whether a line leaves out its last point. */
bool line_is_shortened(const struct call *call);
