/* The calls as TOS has them, with their arguments in Linea, and Pure C's wrappers around them. */
#include "client/purec/fonts.h"
#include "client/purec/palette.h"
#include "client/purec/screens.h"
#include "client/purec/session.h"
#include "client/purec/table.h"
#include "client/purec/text.h"
#include "client/purec/vdiesc.h"
#include "protocol/quota.h"
#include "protocol/st/layouts.h"

#include <string.h>

LINEA *Linea;
VDIESC *Vdiesc;
FONTS *Fonts;
LINEA_FUNP *Linea_funp;

static LINEA *variables(void)
{
    session_start();
    return &table;
}

void set_fg_bp(int color)
{
    set_ink(variables(), color);
    upper_ink = color & ~15;
}

void set_ln_mask(int mask)
{
    variables()->ln_mask = (uint16_t)mask;
}

void set_wrt_mode(int mode)
{
    variables()->wrt_mode = mode;
}

void set_pattern(const int *rows, int mask, int multifill)
{
    variables()->patptr = (int *)rows;
    table.patmsk = (uint16_t)mask;
    table.multifill = multifill;
}

void set_clip(int x1, int y1, int x2, int y2, int on)
{
    variables()->clip = on;
    table.xmn_clip = x1;
    table.ymn_clip = y1;
    table.xmx_clip = x2;
    table.ymx_clip = y2;
}

void set_clipping(int x1, int y1, int x2, int y2, int on) __attribute__((alias("set_clip")));

void put_pixel(int x, int y, int color)
{
    struct linea *connection = session_enter();
    int result = linea_put_pixel(connection, (int16_t)x, (int16_t)y, color);
    session_leave(result < 0 ? result
                             : screens_follow_pixel(connection, (int16_t)x, (int16_t)y, color));
}

int get_pixel(int x, int y)
{
    struct linea *connection = session_enter();
    int value = linea_get_pixel(connection, (int16_t)x, (int16_t)y);
    struct mode mode = vdiesc_mode();
    bool is_on_screen = (uint16_t)x < mode.width && (uint16_t)y < mode.height;
    if (value >= 0 && is_on_screen && mode.planes == TRUE_COLOUR)
        value = palette_nearest(connection, (uint32_t)value);
    session_leave(value);
    return max_int(value, 0);
}

static void leave_between_corners(int result)
{
    session_leave_rows(result, (int16_t)table.y1, (int16_t)table.y2);
}

/* Side effects cost a round trip, so they are read only where there can be any. */
static int call_line(void)
{
    struct linea *connection = session_enter();
    int result = linea_arbitrary_line(connection, (int16_t)table.x1, (int16_t)table.y1,
                                      (int16_t)table.x2, (int16_t)table.y2);
    if (!result && ((uint16_t)table.ln_mask != 0xffff || !table.lstlin))
        result = READ_BACK(LINEA_LNMASK, LINEA_X2);
    leave_between_corners(result);
    return 0;
}

static struct linea *enter_fill(void)
{
    struct linea *connection = session_enter();
    check(connection, table_send_pattern());
    return connection;
}

static int call_horizontal_line(void)
{
    struct linea *connection = enter_fill();
    int y = (int16_t)table.y1;
    int result = linea_horizontal_line(connection, (int16_t)table.x1, y, (int16_t)table.x2);
    session_leave_rows(result, y, y);
    return 0;
}

static int call_rectangle(void)
{
    struct linea *connection = enter_fill();
    int result = linea_filled_rect(connection, (int16_t)table.x1, (int16_t)table.y1,
                                   (int16_t)table.x2, (int16_t)table.y2);
    if (!result && table.clip)
        result = READ_BACK(LINEA_X1, LINEA_Y1, LINEA_X2, LINEA_Y2);
    leave_between_corners(result);
    return 0;
}

static void set_corners(int x1, int y1, int x2, int y2)
{
    variables()->x1 = x1;
    table.y1 = y1;
    table.x2 = x2;
    table.y2 = y2;
}

void draw_line(int x1, int y1, int x2, int y2)
{
    set_corners(x1, y1, x2, y2);
    table.lstlin = -1;
    call_line();
}

void horizontal_line(int x1, int y1, int x2)
{
    set_corners(x1, y1, x2, variables()->y2);
    call_horizontal_line();
}

void filled_rect(int x1, int y1, int x2, int y2)
{
    set_corners(x1, y1, x2, y2);
    call_rectangle();
}

static void fill_polygon_rows(const int *xy, int count, int first, int last)
{
    static struct linea_point points[LIMIT_VERTICES];
    struct linea *connection = enter_fill();
    int top = INT16_MAX, bottom = INT16_MIN, result = 0;
    for (int i = 0; i < min_int(count, LIMIT_VERTICES); i++) {
        points[i] = (struct linea_point){(int16_t)xy[2 * i], (int16_t)xy[2 * i + 1]};
        top = min_int(top, points[i].y);
        bottom = max_int(bottom, points[i].y);
    }
    for (int y = max_int(top, first); !result && y <= min_int(bottom, last); y++)
        result = linea_polygon_row(connection, points, (size_t)count, y);
    session_leave_rows(result, max_int(top, first), min_int(bottom, last));
}

void filled_polygon(const int *xy, int count)
{
    session_start();
    fill_polygon_rows(xy, count, 0, vdiesc.v_rez_vt - 1);
}

/* Word 15 of cur_work, whether the program counted in bytes or in int; if it left that alone, the
 * ink. */
static int fill_colour(void)
{
    const char *work = vdiesc.cur_work;
    int16_t by_bytes = 0;
    int colour = -1;
    if (work)
        memcpy(&by_bytes, work + WORK_FILL_COLOUR, sizeof by_bytes);
    if (by_bytes > 0)
        return by_bytes;
    if (work)
        memcpy(&colour, work + WORK_FILL_COLOUR / 2 * sizeof colour, sizeof colour);
    if (colour >= 0)
        return colour;
    return upper_ink | !!table.fg_bp_1 | !!table.fg_bp_2 << 1 | !!table.fg_bp_3 << 2 |
           !!table.fg_bp_4 << 3;
}

static int ask_abort(void *context)
{
    (void)context;
    return (int16_t)table.fill_abort();
}

void seed_fill(void)
{
    struct linea *connection = enter_fill();
    int colour = fill_colour() & (vdiesc.dev_tab[DEVICE_COLOURS] - 1);
    bool asks = table.fill_abort && table.fill_abort != never_abort;
    linea_on_seed_abort(connection, asks ? ask_abort : NULL, NULL);
    linea_set(connection, LINEA_COLOR, colour);
    table_forget_ink();
    int result = linea_seed_fill(connection, (int16_t)table.ptsin[0], (int16_t)table.ptsin[1],
                                 (int16_t)table.intin[0]);
    set_fg_bp(colour);
    session_leave_logical(result < 0 ? -1 : READ_BACK(LINEA_LSTLIN));
}

/* clang-format off */
#define BY_NUMBER(name, action) static int name(void) { action; return 0; }
BY_NUMBER(call_init,        linea_init())
BY_NUMBER(call_put_pixel,   put_pixel(table.ptsin[0], table.ptsin[1], table.intin[0]))
BY_NUMBER(call_polygon_row, fill_polygon_rows(table.ptsin, table.contrl[1], table.y1, table.y1))
BY_NUMBER(call_show_mouse,  show_mouse(table.intin[0]))
BY_NUMBER(call_hide_mouse,  hide_mouse())
BY_NUMBER(call_mouse_form,  transform_mouse((MFORM *)table.intin))
BY_NUMBER(call_copy_raster, copy_raster())
BY_NUMBER(call_seed_fill,   seed_fill())
BY_NUMBER(needs_registers,  warn("calls 7, 12 and 13 need registers; call them by name"))
/* clang-format on */

static int call_get_pixel(void)
{
    return get_pixel(table.ptsin[0], table.ptsin[1]);
}

static LINEA_FUNP calls_by_number = {
    {call_init, call_put_pixel, call_get_pixel, call_line, call_horizontal_line, call_rectangle,
     call_polygon_row, needs_registers, call_textblt, call_show_mouse, call_hide_mouse,
     call_mouse_form, needs_registers, needs_registers, call_copy_raster, call_seed_fill}};

void linea_init(void)
{
    session_start();
    Linea = &table;
    Vdiesc = &vdiesc;
    Fonts = &system_fonts;
    Linea_funp = &calls_by_number;
}
