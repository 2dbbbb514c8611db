/* A paint program. Pick a colour or a tool at the top, then draw with the left button; the right
 * button fills with any tool.
 *
 *     cc paint.c $(pkg-config --cflags --libs linea) -o paint */
#include <linea/client.h>
#include <stdio.h>

enum { WIDTH = 640, HEIGHT = 400, BAR = 32, SWATCH = 24, TOOLS_X = 16 * SWATCH, TOOL = 64 };
enum { REPLACE = 0, TRANSPARENT = 1, XOR = 2, WHITE = 0, GREY = 7, BLACK = 15 };
enum tool { PEN, LINE, FILL, CLEAR, TOOLS };

static struct linea *screen;
static enum tool tool = PEN;
static int colour = BLACK, buttons, dragging;
static int from_x, from_y, to_x, to_y;

static void use(int ink, int mode)
{
    linea_set(screen, LINEA_COLOR, ink);
    linea_set(screen, LINEA_WMODE, mode);
}

static void draw_button(int x, int width, int ink, int chosen)
{
    use(BLACK, REPLACE);
    linea_rect(screen, x + 2 - 2 * chosen, 3 - 2 * chosen, x + width - 3 + 2 * chosen,
               BAR - 5 + 2 * chosen);
    use(ink, REPLACE);
    linea_rect(screen, x + 3, 4, x + width - 4, BAR - 6);
}

/* Afterwards the clip rectangle keeps the tools off the bar. */
static void draw_bar(void)
{
    static const char *const names[TOOLS] = {"Pen", "Line", "Fill", "Clear"};
    linea_begin(screen);
    linea_set(screen, LINEA_YMINCL, 0);
    use(GREY, REPLACE);
    linea_rect(screen, 0, 0, WIDTH - 1, BAR - 1);
    for (int i = 0; i < 16; i++)
        draw_button(i * SWATCH, SWATCH, i, i == colour);
    for (enum tool i = PEN; i < TOOLS; i++) {
        draw_button(TOOLS_X + (int)i * TOOL, TOOL, i == tool ? BLACK : WHITE, 0);
        use(i == tool ? WHITE : BLACK, TRANSPARENT);
        linea_text(screen, TOOLS_X + (int)i * TOOL + 12, 8, names[i]);
    }
    linea_set(screen, LINEA_YMINCL, BAR);
    linea_end(screen);
}

static void choose(int x)
{
    if (x < TOOLS_X)
        colour = x / SWATCH;
    else if ((x - TOOLS_X) / TOOL == CLEAR)
        linea_clear(screen);
    else
        tool = (x - TOOLS_X) / TOOL;
    draw_bar();
}

/* In XOR mode, drawing a line again takes it away. */
static void stroke(int mode)
{
    use(colour, mode);
    linea_line(screen, from_x, from_y, to_x, to_y);
}

static void on_motion(void *context, const struct linea_event *event)
{
    (void)context;
    if (!dragging)
        return;
    if (tool == LINE) {
        stroke(XOR);
    } else {
        from_x = to_x;
        from_y = to_y;
    }
    to_x = event->mouse.x;
    to_y = event->mouse.y;
    stroke(tool == LINE ? XOR : REPLACE);
}

static void on_button(void *context, const struct linea_event *event)
{
    int x = event->mouse.x, y = event->mouse.y, pressed = event->mouse.buttons & ~buttons;
    (void)context;
    buttons = event->mouse.buttons;
    if (dragging) {
        dragging = buttons & LINEA_LEFT;
        if (!dragging)
            stroke(REPLACE);
    } else if (pressed && y < BAR) {
        choose(x);
    } else if (pressed & LINEA_RIGHT || (pressed && tool == FILL)) {
        use(colour, REPLACE);
        linea_seed_fill(screen, x, y, -1);
    } else if (pressed & LINEA_LEFT) {
        dragging = 1;
        from_x = to_x = x;
        from_y = to_y = y;
        stroke(tool == LINE ? XOR : REPLACE);
    }
}

int main(void)
{
    char error[LINEA_ERROR_SIZE];
    if (!(screen = linea_connect(NULL, error))) {
        fprintf(stderr, "paint: %s\n", error);
        return 1;
    }
    linea_mode(screen, "640x400x4");
    linea_set(screen, LINEA_CLIP, 1);
    linea_set_vector(screen, LINEA_USER_MOT, on_motion, NULL);
    linea_set_vector(screen, LINEA_USER_BUT, on_button, NULL);
    draw_bar();
    while (linea_dispatch(screen, -1) >= 0)
        continue;
    fprintf(stderr, "paint: %s\n", linea_error(screen));
    linea_close(screen);
    return 1;
}
