/* Pure C's circle, which is a little fuller than the daemon's. It is made of put_pixel(), so no
 * variable has a say in it. */
#include "client/purec/session.h"
#include "client/purec/table.h"

#include <stdlib.h>

struct outline {
    struct linea *connection;
    int centre_x, centre_y;
    struct linea_point points[1024];
    size_t count;
    int result;
};

static void send_points(struct outline *outline)
{
    outline->result |= linea_pixels(outline->connection, outline->points, outline->count);
    outline->count = 0;
}

static void add_point(struct outline *outline, int dx, int dy)
{
    int x = outline->centre_x + dx, y = outline->centre_y + dy;
    if (x != (int16_t)x || y != (int16_t)y)
        return;
    outline->points[outline->count++] = (struct linea_point){(int16_t)x, (int16_t)y};
    if (outline->count == COUNT_OF(outline->points))
        send_points(outline);
}

static void add_mirror_images(struct outline *outline, int x, int y)
{
    for (int across = -1; across <= 1; across += 2) {
        for (int down = -1; down <= 1; down += 2) {
            add_point(outline, across * x, down * y);
            add_point(outline, across * y, down * x);
        }
    }
}

/* How far off the circle Pure C takes a point to be. */
static int64_t miss(int64_t x, int64_t y, int64_t radius)
{
    return llabs((x + 1) * (x + 1) + (y - 1) * (y - 1) - (radius - 1) * (radius - 1) - 1);
}

static void trace(struct outline *outline, int radius)
{
    add_mirror_images(outline, 0, radius);
    for (int x = 1, y = radius; x < y; x++) {
        if (miss(x, y - 1, radius) < miss(x, y, radius))
            y--;
        add_mirror_images(outline, x, y);
    }
    send_points(outline);
}

void draw_circle(int x, int y, int radius, int color)
{
    struct outline outline = {session_enter(), (int16_t)x, (int16_t)y};
    LINEA plain = table;
    set_ink(&plain, color);
    plain.wrt_mode = REPLACE;
    plain.clip = 0;
    table_send(&plain, color);
    radius = abs((int16_t)radius);
    trace(&outline, radius);
    session_leave_rows(outline.result, outline.centre_y - radius, outline.centre_y + radius);
}
