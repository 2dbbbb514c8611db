/* The drawing state: choosing it at random, and single pixels under it. */
#include "tests/unit/drawing/cases.h"

#include <string.h>

static bool in_whole_shape, inverted[TALLEST][WIDEST];

struct box form_bounds(void)
{
    const struct screen *screen = &rig_machine()->screen;
    struct box bounds = screen_box(screen);
    int length = mode_pitch((struct mode){screen->mode.width, 1, get(LINEA_PLANES)});
    while (get(LINEA_LOGBASE) == LINEA_SCREEN &&
           bounds.bottom * get(LINEA_WIDTH) + length > (int)mode_bytes(screen->mode))
        bounds.bottom--;
    return bounds;
}

struct box clip_rectangle(void)
{
    return (struct box){get(LINEA_XMINCL), get(LINEA_YMINCL), get(LINEA_XMAXCL), get(LINEA_YMAXCL)};
}

struct box clipped_bounds(void)
{
    return get(LINEA_CLIP) ? box_meet(form_bounds(), clip_rectangle()) : form_bounds();
}

static uint32_t plane_word(int x, int y, int plane)
{
    return (uint32_t)(get(LINEA_LOGBASE) + y * get(LINEA_WIDTH) +
                      2 * (x / 16 * get(LINEA_PLANES) + plane));
}

static uint32_t pixel_address(int x, int y)
{
    return (uint32_t)(get(LINEA_LOGBASE) + y * get(LINEA_WIDTH) + TRUE_COLOUR_BYTES * x);
}

int colour(int index)
{
    return is_true_colour() ? (int)rig_machine()->screen.palette[index & 255] : index;
}

int pixel_bits(void)
{
    return is_true_colour() ? 24 : get(LINEA_PLANES);
}

void start_whole_shape(void)
{
    in_whole_shape = true;
    memset(inverted, 0, sizeof inverted);
}

bool may_invert(int x, int y)
{
    bool is_first = !inverted[y][x];
    inverted[y][x] = true;
    return is_first || !in_whole_shape;
}

int pixel(int x, int y)
{
    if (is_true_colour())
        return get_colour(pixel_address(x, y));
    int value = 0;
    for (int plane = 0; plane < get(LINEA_PLANES); plane++)
        value |= get_bit(plane_word(x, y, plane), x) << plane;
    return value;
}

void plot(int x, int y, int value)
{
    if (is_true_colour())
        put_colour(pixel_address(x, y), value);
    for (int plane = 0; !is_true_colour() && plane < get(LINEA_PLANES); plane++)
        put_bit(plane_word(x, y, plane), x, value >> plane & 1);
}

void paint(struct box bounds, int x, int y, int mask)
{
    if (!box_has(bounds, x, y) || (get(LINEA_WMODE) == MODE_XOR && mask && !may_invert(x, y)))
        return;
    int old = pixel(x, y), ink = colour(get(LINEA_COLOR));
    const int results[WRITE_MODES] = {(ink & mask) | (colour(0) & ~mask),
                                      (old & ~mask) | (ink & mask), old ^ mask,
                                      (old & mask) | (ink & ~mask)};
    plot(x, y, results[get(LINEA_WMODE)]);
}

int vdi_pixel(int index)
{
    static const int first[16] = {0, 15, 1, 2, 4, 6, 3, 5, 7, 8, 9, 10, 12, 14, 11, 13};
    if (index >= screen_colours(&rig_machine()->screen))
        return first[1];
    return index < 16 ? first[index] : index;
}

int random_word(void)
{
    return between(INT16_MIN, INT16_MAX);
}

static int random_coordinate(int length)
{
    switch (between(0, 19)) {
    case 0:
        return random_word();
    case 1:
        return one_in(2) ? INT16_MAX : between(INT16_MIN, -INT16_MAX);
    case 2:
        return one_in(2) ? between(-1, 0) : between(length - 1, length);
    case 3:
    case 4:
    case 5:
        return between(-length, 2 * length);
    default:
        return between(0, length - 1);
    }
}

struct point random_point(void)
{
    int x = random_coordinate(rig_machine()->screen.mode.width);
    return (struct point){x, random_coordinate(rig_machine()->screen.mode.height)};
}

static void random_form(void)
{
    struct mode mode = rig_machine()->screen.mode;
    bool in_ram = one_in(6) && mode.width < (is_true_colour() ? 100 : 300);
    int planes = in_ram && !is_true_colour() ? 1 << between(0, 3) : mode.planes;
    int pitch = mode_pitch((struct mode){mode.width, 1, planes});
    int unit = is_true_colour() ? TRUE_COLOUR_BYTES : 2;
    if (in_ram) {
        pitch += unit * between(0, 5);
        pitch *= one_in(4) ? -1 : 1;
    } else if (one_in(12)) {
        pitch *= 2;
    }
    set(LINEA_LOGBASE, in_ram ? FORMS_MIDDLE + unit * between(0, 7) : LINEA_SCREEN);
    set(LINEA_PLANES, planes);
    set(LINEA_WIDTH, pitch);
}

void random_state(void)
{
    enum { PATTERNS = BLOCKS + 0xe00, SOLID = PATTERNS + 0x1fe };
    in_whole_shape = false;
    random_form();
    struct point a = random_point(), b = random_point();
    struct box clip =
        one_in(20) ? (struct box){a.x, a.y, b.x, b.y} : box_between(a.x, a.y, b.x, b.y);
    set(LINEA_CLIP, one_in(3));
    set(LINEA_XMINCL, clip.left);
    set(LINEA_YMINCL, clip.top);
    set(LINEA_XMAXCL, clip.right);
    set(LINEA_YMAXCL, clip.bottom);
    set(LINEA_COLOR, between(0, screen_colours(&rig_machine()->screen) - 1));
    set(LINEA_WMODE, between(0, WRITE_MODES - 1));

    bool solid = one_in(2);
    STORE(SOLID, -1);
    set(LINEA_PATPTR, solid ? SOLID : PATTERNS);
    set(LINEA_PATMSK, solid ? 0 : one_in(5) ? between(0, 63) : (1 << between(0, 5)) - 1);
    set(LINEA_MFILL, !solid && !is_true_colour() && one_in(3));
}
