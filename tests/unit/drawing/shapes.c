/* $A001 to $A006, $A00F, and the whole shapes that are made of lines and fills. */
#include "tests/unit/drawing/cases.h"

#include <stdlib.h>

enum { MOST_POINTS = 120, CONTRL = BLOCKS, INTIN = BLOCKS + 0x40, PTSIN = BLOCKS + 0x100 };

static struct point points[MOST_POINTS + 1];

/* Also puts them in PTSIN, with the first again at the end. */
static int random_points(int least, int unit)
{
    int count = unit * between(least, one_in(5) ? MOST_POINTS / unit : least + 2);
    bool small = one_in(3), inside = one_in(3);
    struct box bounds = form_bounds();
    for (int i = 0; i < count; i++) {
        points[i] = random_point();
        if (small && i) {
            points[i].x = clamp_int(points[i - 1].x + between(-12, 12), INT16_MIN, INT16_MAX);
            points[i].y = clamp_int(points[i - 1].y + between(-12, 12), INT16_MIN, INT16_MAX);
        }
        if (inside) {
            points[i].x = abs(points[i].x) % box_width(bounds);
            points[i].y = abs(points[i].y) % box_height(bounds);
        }
        if (i && one_in(10))
            points[i].y = points[i - 1].y;
    }
    points[count] = points[0];
    for (int i = 0; i <= count; i++)
        STORE(PTSIN + 4 * i, points[i].x, points[i].y);
    set(LINEA_PTSIN, PTSIN);
    set(LINEA_INTIN, INTIN);
    return count;
}

static void set_corners(struct box box)
{
    set(LINEA_X1, box.left);
    set(LINEA_Y1, box.top);
    set(LINEA_X2, box.right);
    set(LINEA_Y2, box.bottom);
}

static void fill(struct box bounds, struct box box)
{
    box = box_meet(box, bounds);
    for (int y = box.top; y <= box.bottom; y++) {
        uint32_t row = (uint32_t)(get(LINEA_PATPTR) + 2 * (y & get(LINEA_PATMSK)));
        for (int x = box.left; x <= box.right; x++) {
            int mask = 0;
            for (int plane = 0; plane < pixel_bits(); plane++)
                mask |= get_bit(row + (get(LINEA_MFILL) ? 32 * plane : 0), x) << plane;
            paint(bounds, x, y, mask);
        }
    }
}

void case_pixels(void)
{
    int count = random_points(1, 1), value = random_word();
    bool inside = box_has(form_bounds(), points[0].x, points[0].y);
    if (one_in(2)) {
        for (int i = 0; i < count; i++)
            paint(clipped_bounds(), points[i].x, points[i].y, -1);
        request_with_points("pixel", points, count);
        return;
    }
    expect(LINEA_D0, inside ? pixel(points[0].x, points[0].y) : 0);
    request("A002");
    STORE(INTIN, value);
    if (inside)
        plot(points[0].x, points[0].y, colour(value));
    request("A001");
}

/* Returns where a level line really ends. */
static int line(struct box bounds, struct point from, struct point to, bool may_shorten)
{
    int style = get(LINEA_LNMASK), length;
    bool shorten = may_shorten && get(LINEA_WMODE) == MODE_XOR && !get(LINEA_LSTLIN);
    if (from.y == to.y) {
        if (shorten && from.x != to.x)
            to.x += to.x > from.x ? -1 : 1;
        length = abs(to.x - from.x) + 1;
        for (int i = 0, x = min_int(from.x, to.x); i < length; i++, x++)
            paint(bounds, x, to.y, -bit_of(style, x));
    } else {
        struct point a = to.x < from.x ? to : from, b = to.x < from.x ? from : to;
        int dx = b.x - a.x, dy = abs(b.y - a.y), down = b.y > a.y ? 1 : -1;
        int64_t major = max_int(dx, dy), minor = min_int(dx, dy);
        length = (int)major + 1 - shorten;
        for (int i = 0; i < length; i++) {
            int j = (int)((2 * minor * i + major) / (2 * major));
            paint(bounds, a.x + (dy > dx ? j : i), a.y + down * (dy > dx ? i : j),
                  -bit_of(style, i));
        }
    }
    expect(LINEA_LNMASK, rotate_left16((uint16_t)style, length));
    return to.x;
}

void case_lines(void)
{
    int count = random_points(1, 2), step = between(0, 2);
    set(LINEA_LNMASK, one_in(3) ? random_word() : -1);
    set(LINEA_LSTLIN, between(-1, 0));
    if (!step) {
        set_corners((struct box){points[0].x, points[0].y, points[1].x, points[1].y});
        expect(LINEA_X2, line(form_bounds(), points[0], points[1], true));
        request("A003");
        return;
    }
    if (step == 1)
        start_whole_shape();
    for (int i = 0; i + 1 < count; i += step)
        line(clipped_bounds(), points[i], points[i + 1], step == 2 || i + 2 == count);
    request_with_points(step == 1 ? "line" : "segments", points, count);
}

/* $A005 writes each pair of corners back once it has clipped it. */
static void expect_clipped(struct box box)
{
    if (box.left > box.right)
        return;
    expect(LINEA_X1, box.left);
    expect(LINEA_X2, box.right);
    if (box.top > box.bottom)
        return;
    expect(LINEA_Y1, box.top);
    expect(LINEA_Y2, box.bottom);
}

void case_boxes(void)
{
    int count = min_int(random_points(1, 2), 20);
    struct box box = {points[0].x, points[0].y, points[1].x, points[1].y};
    if (!one_in(8))
        box = box_between(box.left, box.top, box.right, box.bottom);
    set_corners(box);
    if (one_in(3)) {
        for (const struct point *at = points; at < points + count; at += 2)
            fill(clipped_bounds(), box_between(at[0].x, at[0].y, at[1].x, at[1].y));
        request_with_points("rect", points, count);
    } else if (one_in(3)) {
        fill(form_bounds(), (struct box){box.left, box.top, box.right, box.top});
        request("A004");
    } else if (one_in(6)) {
        struct box all = clipped_bounds();
        for (int y = all.top; y <= all.bottom; y++)
            for (int x = all.left; x <= all.right; x++)
                plot(x, y, colour(0));
        request("clear");
    } else {
        fill(clipped_bounds(), box);
        if (get(LINEA_CLIP))
            expect_clipped(box_meet(box, clip_rectangle()));
        request("A005");
    }
}

static bool in_disc(int64_t dx, int64_t dy, int64_t radius)
{
    return dx * dx + dy * dy <= radius * radius + radius;
}

void case_circles(void)
{
    struct point centre = random_point();
    int radius =
        one_in(4) ? min_int(max_int(abs(centre.x), abs(centre.y)), INT16_MAX) : between(0, 60);
    bool filled = one_in(2);
    struct box bounds = clipped_bounds();
    for (int y = bounds.top; y <= bounds.bottom; y++) {
        for (int x = bounds.left; x <= bounds.right; x++) {
            int dx = abs(x - centre.x), dy = abs(y - centre.y);
            if (!in_disc(dx, dy, radius))
                continue;
            if (filled)
                fill(bounds, box_at(x, y, 1, 1));
            else if (!in_disc(dx + 1, dy, radius) || !in_disc(dx, dy + 1, radius))
                paint(bounds, x, y, -1);
        }
    }
    request("%s %d %d %d", filled ? "disc" : "circle", centre.x, centre.y, radius);
}

static int by_value(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

static void polygon_row(struct box bounds, int count, int y)
{
    int crossings[MOST_POINTS], found = 0;
    for (int i = 0; i < count; i++) {
        struct point a = points[i], b = points[i + 1];
        if (y < min_int(a.y, b.y) || y >= max_int(a.y, b.y))
            continue;
        int distance = (int)((llabs(2LL * (b.x - a.x) * (y - a.y)) / abs(b.y - a.y) + 1) / 2);
        crossings[found++] = b.x > a.x ? a.x + distance : a.x - distance;
    }
    qsort(crossings, (size_t)found, sizeof *crossings, by_value);
    for (int i = 0; i + 1 < found; i += 2)
        fill(bounds, (struct box){crossings[i], y, crossings[i + 1], y});
}

void case_polygons(void)
{
    int count = random_points(3, 1);
    struct box bounds = clipped_bounds();
    if (one_in(3)) {
        count -= one_in(4); /* an outline that is left open */
        set(LINEA_CONTRL, CONTRL);
        STORE(CONTRL + 2, count);
        set(LINEA_Y1, random_point().y);
        bounds.top = 0;
        bounds.bottom = form_bounds().bottom;
        polygon_row(bounds, count, get(LINEA_Y1));
        request("A006");
        return;
    }
    start_whole_shape();
    for (int y = bounds.top; y <= bounds.bottom; y++)
        polygon_row(bounds, count, y);
    request_with_points("polygon", points, count);
}

/* `outline` is a pixel value, or negative to spread over the seed's own. */
static void flood(struct box bounds, struct point seed, int outline)
{
    static const struct point steps[] = {{0, 0}, {-1, 0}, {1, 0}, {0, -1}, {0, 1}};
    size_t area = (size_t)box_width(bounds) * (size_t)box_height(bounds), found = 0;
    struct point *region = calloc(area, sizeof *region);
    bool *seen = calloc(area, sizeof *seen);
    if (!region || !seen)
        fail("out of memory");
    int own = pixel(seed.x, seed.y);
    region[0] = seed;
    for (size_t next = 0; !next || next < found; next++) {
        for (size_t i = 0; i < COUNT_OF(steps) && (!i || found); i++) {
            int x = region[next].x + steps[i].x, y = region[next].y + steps[i].y;
            int place = (y - bounds.top) * box_width(bounds) + x - bounds.left;
            if (!box_has(bounds, x, y) || seen[place])
                continue;
            seen[place] = true;
            if (outline < 0 ? pixel(x, y) == own : pixel(x, y) != outline)
                region[found++] = (struct point){x, y};
        }
    }
    for (size_t i = 0; i < found; i++)
        fill(bounds, box_at(region[i].x, region[i].y, 1, 1));
    free(region);
    free(seen);
}

void case_seed_fill(void)
{
    struct box all = form_bounds();
    int colours = colours_in(get(LINEA_PLANES)), sparseness = between(3, 30);
    for (int y = 0; get(LINEA_LOGBASE) == LINEA_SCREEN && y <= all.bottom; y++)
        for (int x = 0; x <= all.right; x++)
            plot(x, y, colour(one_in(sparseness) ? vdi_pixel(1) : 0));
    store_screen();
    random_points(1, 1);
    bool whole_shape = one_in(2);
    int index = whole_shape ? -1 : between(-1, 1);
    struct box bounds = whole_shape ? clipped_bounds() : box_meet(all, clip_rectangle());
    STORE(INTIN, index);
    if (box_has(bounds, points[0].x, points[0].y))
        flood(bounds, points[0], index < 0 ? -1 : colour(vdi_pixel(index) % colours));
    request_with_points(whole_shape ? "fill" : "A00F", points, whole_shape);
}
