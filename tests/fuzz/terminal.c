/* A program's output, through libvterm and the painter to pixels in memory. The first bytes pick
 * the cell, the depth and the size. After that, the byte 0xff starts something that a user does.
 * Painting only what has changed must give the pixels that painting everything gives. */
#include "client/terminal/controls.h"
#include "client/terminal/emulator/intake.h"
#include "client/terminal/picture/canvas.h"
#include "client/terminal/picture/painter.h"
#include "tests/fuzz/fuzz.h"

enum { ACTION = 0xff, ACTION_SIZE = 4, HEADER_SIZE = 4, MOST_COLUMNS = 24, MOST_ROWS = 8 };
enum { LARGEST_CELL = 12, MARGIN = 3, WIDTH = MOST_COLUMNS * LARGEST_CELL + MARGIN };
enum { HEIGHT = MOST_ROWS * LARGEST_CELL + MARGIN };

/* Stands in for the connection. */
struct linea {
    struct painter painter;
    uint32_t pixels[HEIGHT][WIDTH];
};

static struct linea kept, fresh;
static struct screen_font font;

static void require_on_screen(const struct linea *screen, struct area area)
{
    require(area.x >= 0 && area.y >= 0 && area.width > 0 && area.height > 0 &&
                area.x + area.width <= screen->painter.width &&
                area.y + area.height <= screen->painter.height,
            "all painting lies on the screen");
}

void canvas_fill(struct linea *linea, struct area area, uint32_t colour)
{
    require_on_screen(linea, area);
    require(colour & EXACT_COLOUR ? linea->painter.inks.true_colour
                                  : colour < (uint32_t)linea->painter.inks.count,
            "the screen has the colour");
    for (int x = area.x; x < area.x + area.width; x++)
        linea->pixels[area.y][x] = colour;
    for (int y = area.y + 1; y < area.y + area.height; y++)
        memcpy(&linea->pixels[y][area.x], &linea->pixels[area.y][area.x],
               (size_t)area.width * sizeof colour);
}

void canvas_copy(struct linea *linea, struct area from, int to_y)
{
    require_on_screen(linea, from);
    require_on_screen(linea, (struct area){from.x, to_y, from.width, from.height});
    require(from.width == linea->painter.width, "whole rows are copied");
    memmove(linea->pixels[to_y], linea->pixels[from.y],
            (size_t)from.height * sizeof *linea->pixels);
}

void canvas_stamp(struct linea *linea, struct area area, const uint16_t *bits, uint32_t colour)
{
    require_on_screen(linea, area);
    for (int y = 0; y < area.height; y++, bits += row_bytes(area.width, 1) / 2)
        for (int x = 0; x < area.width; x++)
            if (bits[x / 16] & 0x8000 >> x % 16)
                linea->pixels[area.y + y][area.x + x] = colour;
}

/* Any pattern will do, as long as the glyphs differ. */
static void make_font(int width, int height)
{
    screen_font_free(&font);
    font = (struct screen_font){width,
                                height,
                                .baseline = height * 3 / 4,
                                .thicken = 1,
                                .underline = 1,
                                .skew_mask = 0x5555,
                                .last = 255,
                                .pitch = 32 * width};
    for (int code = 0; code <= font.last + 1; code++)
        buffer_add16(&font.offsets, (uint32_t)(code * width));
    for (uint32_t i = 0; i < (uint32_t)(font.pitch * height); i++)
        buffer_add8(&font.form, i * 2654435761U >> 24);
}

static void start(struct linea *screen, const struct emulator *emulator)
{
    const struct grid *grid = emulator->grid;
    require(painter_start(&screen->painter, &font, grid, grid->columns * font.width + MARGIN,
                          grid->rows * font.height + MARGIN),
            "there is memory");
    memset(screen->pixels, 0, sizeof screen->pixels);
}

static void resize(struct controls *controls, int columns, int rows)
{
    require(emulator_resize(controls->emulator, 1 + columns % MOST_COLUMNS, 1 + rows % MOST_ROWS),
            "there is memory");
    start(&kept, controls->emulator);
}

static void act(struct controls *controls, const uint8_t action[ACTION_SIZE])
{
    enum { RESIZE, KEY, BUTTON, MOTION, WHEEL, PAINT_ONLY, KINDS };
    const struct grid *grid = controls->emulator->grid;
    int kind = action[1] % KINDS, bits = action[1] / KINDS;
    VTermPos at = {action[3] % grid->rows, action[2] % grid->columns};
    struct linea_event mouse = {kind == BUTTON ? LINEA_EVENT_BUTTON : LINEA_EVENT_MOTION,
                                .mouse.buttons = bits};
    if (kind == RESIZE)
        resize(controls, action[2], action[3]);
    else if (kind == KEY)
        controls_take_key(controls, &(struct linea_event){LINEA_EVENT_KEY,
                                                          .key = {1, action[2], bits, action[3]}});
    else if (kind == BUTTON || kind == MOTION)
        controls_take_mouse(controls, &mouse, at);
    else if (kind == WHEEL)
        controls_take_mouse(controls,
                            &(struct linea_event){LINEA_EVENT_WHEEL, .wheel.steps = bits - 20}, at);
}

static void paint_and_check(struct linea *screen, struct controls *controls)
{
    struct emulator *emulator = controls->emulator;
    VTermPos cursor = emulator_cursor(emulator);
    require(vterm_rect_contains((VTermRect){0, emulator->grid->rows, 0, emulator->grid->columns},
                                cursor),
            "the cursor stays in a cell");
    painter_paint(&screen->painter, screen, &controls->view, emulator);
}

static void run(struct controls *controls, struct intake *intake, const uint8_t *at,
                const uint8_t *end)
{
    while (at < end) {
        const uint8_t *action = memchr(at, ACTION, (size_t)(end - at));
        action = action && end - action >= ACTION_SIZE ? action : end;
        intake_feed(intake, at, (size_t)(action - at));
        if (action < end)
            act(controls, action);
        paint_and_check(&kept, controls);
        at = action < end ? action + ACTION_SIZE : end;
    }
    start(&fresh, controls->emulator);
    paint_and_check(&fresh, controls);
    require(!memcmp(kept.pixels, fresh.pixels, sizeof kept.pixels),
            "painting the changes gives what painting everything does");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const int depths[] = {1, 2, 4, 8, 32};
    if (size <= HEADER_SIZE)
        return -1;
    int planes = depths[data[1] % COUNT_OF(depths)], colours = 1 << min_int(planes, 8);
    uint32_t palette[PALETTE_SIZE];
    colour_boot_palette(palette, min_int(planes, 8));
    inks_use_palette(&kept.painter.inks, palette, colours, planes > 8);
    inks_use_palette(&fresh.painter.inks, palette, colours, planes > 8);
    make_font(1 + data[0] % LARGEST_CELL, 1 + data[0] / LARGEST_CELL % LARGEST_CELL);

    struct emulator emulator;
    struct intake intake;
    struct controls controls = {.emulator = &emulator};
    require(emulator_init(&emulator, 1, 1) && intake_init(&intake, &emulator), "there is memory");
    resize(&controls, data[2], data[3]);
    run(&controls, &intake, data + HEADER_SIZE, data + size);
    buffer_free(&controls.selected);
    intake_free(&intake);
    emulator_free(&emulator);
    return 0;
}
