/* The rows that draw shapes. */
#include "bench/rows.h"

#include "protocol/st/layouts.h"

#include <math.h>

enum { MOST_OBJECTS = 1000, TALLEST_COLUMN = 40, CHARACTERS = 96 };

static struct linea_point points[MOST_OBJECTS];
static struct linea_corners corners[MOST_OBJECTS];

static void swap_ink(struct linea *linea, long number)
{
    linea_set(linea, LINEA_COLOR, number & 1 ? WHITE : BLACK);
}

/* Objects go down in columns, and start again at the left when the window is full. */
static struct linea_point grid_place(int index, int first, int step, int last)
{
    int across = (last - first) / step + 1, down = min_int(across, TALLEST_COLUMN);
    return (struct linea_point){(int16_t)(first + index / down % across * step),
                                (int16_t)(first + index % down * step)};
}

static void prepare_dots(struct linea *linea, const struct row *row)
{
    (void)linea;
    for (int i = 0; i < row->objects; i++)
        points[i] = grid_place(i, 0, 2, WINDOW);
}

static void dots(struct linea *linea, const struct row *row, long number)
{
    swap_ink(linea, number);
    linea_pixels(linea, points, (size_t)row->objects);
}

static void prepare_rects(struct linea *linea, const struct row *row)
{
    (void)linea;
    for (int i = 0; i < row->objects; i++) {
        struct linea_point at = grid_place(i, 0, row->size + 1, WINDOW - row->size);
        corners[i] = (struct linea_corners){at.x, at.y, (int16_t)(at.x + row->size - 1),
                                            (int16_t)(at.y + row->size - 1)};
    }
}

static void prepare_opaque_stipple(struct linea *linea, const struct row *row)
{
    static const uint16_t stipple[] = {0x3333, 0x6666, 0xcccc, 0x9999,
                                       0x3333, 0x6666, 0xcccc, 0x9999};
    linea_set_pattern(linea, stipple, COUNT_OF(stipple), 1);
    prepare_rects(linea, row);
}

static void prepare_stipple(struct linea *linea, const struct row *row)
{
    linea_set(linea, LINEA_WMODE, MODE_TRANSPARENT);
    prepare_opaque_stipple(linea, row);
}

static void rects(struct linea *linea, const struct row *row, long number)
{
    swap_ink(linea, number);
    linea_rects(linea, corners, (size_t)row->objects);
}

/* The point that lies `distance` clockwise round a square from its top left corner. */
static struct linea_point round_square(int side, int distance)
{
    int along = distance % side;
    const int places[4][2] = {{along, 0}, {side, along}, {side - along, side}, {0, side - along}};
    const int *place = places[distance / side % 4];
    return (struct linea_point){(int16_t)place[0], (int16_t)place[1]};
}

/* The two ends take turns to walk a side of the square. X leaves out a segment's last pixel, so
 * these are a pixel shorter. */
static void prepare_segments(struct linea *linea, const struct row *row)
{
    (void)linea;
    int size = row->size, margin = (size + 19) / 20;
    for (int i = 0; i < row->objects; i++) {
        int turn = i / (2 * size), phase = i % (2 * size);
        struct linea_point from = round_square(size, turn * size + max_int(phase - size, 0));
        struct linea_point to = round_square(size, (turn + 1) * size + min_int(phase, size));
        struct linea_point at = grid_place(i, margin, size, WINDOW - size - margin - 1);
        double kept = (size - 1.0) / size;
        int x = at.x + from.x, y = at.y + from.y;
        corners[i] = (struct linea_corners){(int16_t)x, (int16_t)y,
                                            (int16_t)(x + lround((to.x - from.x) * kept)),
                                            (int16_t)(y + lround((to.y - from.y) * kept))};
    }
}

static void segments(struct linea *linea, const struct row *row, long number)
{
    swap_ink(linea, number);
    linea_segments(linea, corners, (size_t)row->objects);
}

/* Turning triangles, each followed by its centre. With that as a vertex they are arrowheads. */
static void prepare_polygons(const struct row *row, double radius, int spacing)
{
    for (int i = 0; i < row->objects; i++) {
        struct linea_point centre = grid_place(i, spacing, 2 * spacing, WINDOW - spacing);
        for (int corner = 0; corner < 3; corner++) {
            double angle = M_PI * (1.75 * i / row->objects + corner * 2.0 / 3);
            points[4 * i + corner] =
                (struct linea_point){(int16_t)lround(centre.x + radius * cos(angle)),
                                     (int16_t)lround(centre.y + radius * sin(angle))};
        }
        points[4 * i + 3] = centre;
    }
}

/* Both kinds have the area of a square of the row's size. */
static void prepare_triangles(struct linea *linea, const struct row *row)
{
    (void)linea;
    double radius = row->size * pow(16.0 / 27, 0.25);
    prepare_polygons(row, radius, (int)lround(radius));
}

static void prepare_arrowheads(struct linea *linea, const struct row *row)
{
    (void)linea;
    double radius = row->size * pow(4.0 / 3, 0.25);
    prepare_polygons(row, radius, (int)radius + 1);
}

static void polygons(struct linea *linea, const struct row *row, long number)
{
    swap_ink(linea, number);
    for (int i = 0; i < row->objects; i++)
        linea_polygon(linea, points + 4 * i, row->prepare == prepare_triangles ? 3 : 4);
}

static void round_trip(struct linea *linea, const struct row *row, long number)
{
    int32_t value;
    (void)row;
    (void)number;
    linea_get(linea, LINEA_GCURX, &value);
}

/* Single Line-A calls, which x11perf has no like of. */

static void single_lines(struct linea *linea, const struct row *row, long number)
{
    swap_ink(linea, number);
    for (const struct linea_corners *at = corners; at < corners + row->objects; at++)
        linea_arbitrary_line(linea, at->x1, at->y1, at->x2, at->y2);
}

static void single_rects(struct linea *linea, const struct row *row, long number)
{
    swap_ink(linea, number);
    for (const struct linea_corners *at = corners; at < corners + row->objects; at++)
        linea_filled_rect(linea, at->x1, at->y1, at->x2, at->y2);
}

static void single_glyphs(struct linea *linea, const struct row *row, long number)
{
    swap_ink(linea, number);
    for (int i = 0; i < row->objects; i++) {
        linea_set(linea, LINEA_SOURCEX, (' ' + i % CHARACTERS) * 8);
        linea_set(linea, LINEA_DESTX, corners[i].x1);
        linea_set(linea, LINEA_DESTY, corners[i].y1);
        linea_textblt(linea, NULL);
    }
}

const struct row shape_rows[] = {
    {"dot", 1000, 1, prepare_dots, dots},
    {"rect10", 1000, 10, prepare_rects, rects},
    {"rect100", 36, 100, prepare_rects, rects},
    {"srect100", 36, 100, prepare_stipple, rects},
    {"osrect100", 36, 100, prepare_opaque_stipple, rects},
    {"seg10", 1000, 10, prepare_segments, segments},
    {"seg100", 1000, 100, prepare_segments, segments},
    {"triangle100", 100, 100, prepare_triangles, polygons},
    {"complex100", 100, 100, prepare_arrowheads, polygons},
    {"prop", 1, 0, NULL, round_trip},
    {"A003", 1000, 10, prepare_segments, single_lines},
    {"A005", 1000, 10, prepare_rects, single_rects},
    {"A008", 1000, 10, prepare_rects, single_glyphs},
    {0},
};
