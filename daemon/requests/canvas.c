#include "daemon/requests/canvas.h"

static int rows_that_fit(const struct region *region, const struct canvas *canvas, int length)
{
    int offset = (int)(canvas->address - region->address), pitch = (int)canvas->form.pitch;
    int room = (int)region->size - offset - length;
    if (room < 0)
        return 0;
    return pitch ? 1 + (pitch > 0 ? room / pitch : offset / -pitch) : LIMIT_SCREEN_SIDE;
}

static struct extent box_extent(const struct canvas *canvas, struct box box)
{
    const struct form *form = &canvas->form;
    return extent_of(box.left, box.top, box_width(box), box_height(box), form->planes,
                     2L * form->planes, form->pitch, 2);
}

bool refuse_planar(struct call *call, const char *what)
{
    return refuse_call(
        call,
        "%s depends on planes, and true colour has none; use `image`, or a mode with 1 to 8 planes",
        what);
}

bool canvas_open(struct call *call, struct canvas *canvas)
{
    struct machine *machine = call_machine(call);
    const struct screen *screen = &machine->screen;
    int planes = call_word(call, LINEA_PLANES);
    *canvas = (struct canvas){machine,
                              {screen->form.base, call_word(call, LINEA_WIDTH), planes},
                              screen_box(screen),
                              call_address(call, LINEA_LOGBASE),
                              false};
    canvas->is_screen = canvas->address == LINEA_SCREEN && planes == screen->form.planes &&
                        canvas->form.pitch == screen->form.pitch;
    if (canvas->is_screen)
        return true;

    bool true_colour = form_is_true_colour(&screen->form);
    if (!is_planar_depth(planes) && planes != screen->form.planes)
        return refuse_call(call, "PLANES is %d, and a form has 1, 2, 4 or 8%s", planes,
                           true_colour ? ", or 32" : "");
    if (true_colour && planes != TRUE_COLOUR && canvas->address >= LINEA_SCREEN)
        return refuse_planar(call, "drawing on the screen with PLANES below 32");
    struct region region;
    if (!memory_region(call, canvas->address, WRITING, "LOGBASE", &region))
        return false;
    canvas->form.base = region.bytes + (canvas->address - region.address);
    int rows =
        rows_that_fit(&region, canvas, mode_pitch((struct mode){screen->mode.width, 1, planes}));
    canvas->bounds.bottom = min_int(canvas->bounds.bottom, rows - 1);
    return rows < 1 ||
           region_commit(call, &region, canvas->address, box_extent(canvas, canvas->bounds));
}

void canvas_touched(const struct canvas *canvas, struct box box)
{
    if (canvas->stencilled)
        *canvas->stencilled = box_join(*canvas->stencilled, box);
    else if (canvas->is_screen)
        damage_add(&canvas->machine->damage, box);
    else if (!box_is_empty(box))
        memory_written(canvas->machine, canvas->address, box_extent(canvas, box));
}

static bool find_pattern(struct call *call, const struct canvas *canvas, struct pattern *pattern)
{
    int mask = (uint16_t)call_word(call, LINEA_PATMSK);
    int next_plane = call_word(call, LINEA_MFILL) ? PATTERN_PLANE_BYTES : 0;
    if (next_plane && form_is_true_colour(&canvas->form))
        return refuse_planar(call, "a pattern with MFILL");
    int rows = 1 + clamp_int(canvas->bounds.bottom, 0, mask);
    size_t length = (size_t)(2 * rows + next_plane * (canvas->form.planes - 1));
    *pattern = (struct pattern){memory_via(call, LINEA_PATPTR, length), 2, next_plane, 2 * mask};
    return pattern->base;
}

bool painter_open(struct call *call, struct painter *painter, int options)
{
    struct canvas *canvas = &painter->canvas;
    int mode = call_word(call, LINEA_WMODE);
    if (mode < 0 || mode >= WRITE_MODES)
        return refuse_call(call, "WMODE is %d; lines and fills take 0 to 3", mode);
    if (!canvas_open(call, canvas))
        return false;
    struct ink ink =
        ink_of_mode(mode, canvas_own_value(call, canvas, OWN_INK, session_ink(call->session)),
                    canvas_value(canvas, 0));
    brush_init(&painter->brush, &canvas->form,
               options & PAINT_CLIPPED ? canvas_clipped(call, canvas) : canvas->bounds, &ink);
    return !(options & PAINT_PATTERNED) || find_pattern(call, canvas, &painter->brush.pattern);
}

bool line_is_shortened(const struct call *call)
{
    return call_word(call, LINEA_WMODE) == MODE_XOR && !call_word(call, LINEA_LSTLIN);
}
