/* liblinea against a running daemon, whose process number is the argument: the last test kills it.
 * Prints nothing unless a check fails. */
#include <linea/client.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct linea *st;

static void check(int holds, int line, const char *text)
{
    if (holds)
        return;
    fprintf(stderr, "line %d: %s (%s)\n", line, text, st ? linea_error(st) : "");
    exit(EXIT_FAILURE);
}

#define CHECK(condition) check(condition, __LINE__, #condition)
#define OK(call) CHECK((call) == 0)
#define PIXEL(x, y, value) CHECK(linea_get_pixel(st, x, y) == (value))

static void lines_and_fills(void)
{
    static const struct linea_point triangle[] = {{100, 100}, {140, 100}, {100, 140}};
    struct linea_addresses addresses;
    uint8_t planes[2];
    OK(linea_get_addresses(st, &addresses) || linea_peek(st, addresses.table, planes, 2));
    CHECK(planes[1] == 4);
    OK(linea_put_pixel(st, 1, 2, 9) || linea_set_name(st, LINEA_COLOR, "red"));
    OK(linea_arbitrary_line(st, 10, 10, 20, 20) || linea_polygon_row(st, triangle, 3, 110));
    OK(linea_set_pattern(st, (const uint16_t[]){0xff00, 0x00ff}, 2, 1));
    OK(linea_horizontal_line(st, 0, 30, 15) || linea_filled_rect(st, 0, 31, 15, 32));
    PIXEL(1, 2, 9), PIXEL(15, 15, 1), PIXEL(130, 110, 1), PIXEL(131, 110, 0);
    PIXEL(7, 30, 1), PIXEL(8, 30, 0), PIXEL(7, 31, 0), PIXEL(8, 31, 1);
}

static void whole_shapes(void)
{
    enum { MANY = 100000 };
    static struct linea_point zigzag[MANY];
    zigzag[MANY - 1] = (struct linea_point){50, 0};
    OK(linea_set(st, LINEA_COLOR, 3) || linea_polyline(st, zigzag, MANY));
    OK(linea_circle(st, 100, 100, 20) || linea_fill(st, 100, 100) || linea_disc(st, 200, 100, 5));
    OK(linea_rect(st, 9, 19, 0, 10) || linea_copy(st, 0, 10, 9, 19, 300, 10));
    OK(linea_text(st, 0, 150, "_") || linea_pixel(st, 319, 199));
    PIXEL(50, 0, 3), PIXEL(110, 110, 3), PIXEL(121, 100, 0), PIXEL(205, 100, 3);
    PIXEL(309, 19, 3), PIXEL(0, 157, 3), PIXEL(319, 199, 3);
}

static void blits(void)
{
    /* Two planes, one after the other, three words wide. */
    uint16_t apart[2][2][3] = {{{0, 0x8000, 0}, {0, 0x0001, 0}}, {{0, 0xc000, 0}, {0}}},
             back[2][2][3];
    const uint16_t stripes[] = {0xffff, 0};
    struct linea_raster host = {apart[0][0], 0, 16, 0, 2, 6, 12},
                        screen = {NULL, 0, 5, 7, 8, 160, 2};
    struct linea_blit blit = {16, 2, 2, 0, 0, {3}, host, screen};
    OK(linea_bitblt(st, &blit));
    PIXEL(5, 7, 3), PIXEL(6, 7, 2), PIXEL(20, 8, 1);

    memset(back, 0, sizeof back);
    host.bits = back[0][0];
    blit = (struct linea_blit){16, 2, 2, 0, 0, {3}, screen, host};
    OK(linea_bitblt(st, &blit));
    CHECK(memcmp(apart, back, sizeof back) == 0);

    screen.y = 21;
    blit = (struct linea_blit){16, 2, 2, 0, 0, {3}, host, screen, stripes, 2, 0, 2};
    OK(linea_bitblt(st, &blit));
    PIXEL(5, 21, 0), PIXEL(20, 22, 1);
}

static void rasters_and_text(void)
{
    uint16_t icon[2] = {0x8000, 0x4000}, grabbed[2][4] = {{0}};
    const struct linea_form screen = {0}, mono = {icon, 1, 2, 1}, colour = {grabbed[0], 1, 2, 4};
    OK(linea_set(st, LINEA_COPYTRAN, 1));
    OK(linea_copy_raster(st, &mono, (struct linea_corners){0, 0, 16, 2}, &screen, 33, 40, 2, 2, 0));
    PIXEL(33, 40, 1), PIXEL(34, 41, 1), PIXEL(34, 40, 0);
    OK(linea_set(st, LINEA_COPYTRAN, 0));
    OK(linea_copy_raster(st, &screen, (struct linea_corners){33, 40, 99, 99}, &colour, 0, 0, 3, 0,
                         0));
    CHECK(grabbed[0][0] == 0x8000 && grabbed[1][0] == 0x4000 && !grabbed[0][1]);

    int32_t pen = 0;
    OK(linea_set(st, LINEA_DESTX, 60) || linea_set(st, LINEA_DESTY, 60));
    OK(linea_textblt(st, &(struct linea_glyph){icon, 2, 1, 1, 3, 1}) ||
       linea_get(st, LINEA_DESTX, &pen));
    PIXEL(60, 60, 15), CHECK(pen == 63);
}

static void sprites_and_pointer(void)
{
    const struct linea_sprite sprite = {1, 0, 1, 2, 4, {{0xc000, 0x4000}}};
    const struct linea_mouse_form form = {3, 4, 1, 0, 1, {0x1234}, {0x5678}};
    static const enum linea_field wanted[] = {LINEA_M_HID_CT, LINEA_M_POS_HY, LINEA_MASK_FORM};
    struct linea_save_block save;
    int32_t values[2 + 32];
    OK(linea_put_pixel(st, 50, 50, 7) || linea_draw_sprite(st, 50, 50, &sprite, &save));
    PIXEL(49, 50, 2), PIXEL(50, 50, 4);
    OK(linea_undraw_sprite(st, &save));
    PIXEL(49, 50, 0), PIXEL(50, 50, 7);
    OK(linea_hide_mouse(st) || linea_hide_mouse(st) || linea_transform_mouse(st, &form) ||
       linea_show_mouse(st, 1));
    OK(linea_get_many(st, wanted, 3, values, 34));
    CHECK(values[0] == 1 && values[1] == 4 && values[2] == 0x1234 && values[3] == 0x5678);
}

static int after_three_spans(void *count)
{
    return ++*(int *)count == 3;
}

static void seed_fills(void)
{
    struct linea_picture picture = {0};
    int spans = 0, painted = 0;
    linea_on_seed_abort(st, after_three_spans, &spans);
    OK(linea_set(st, LINEA_COLOR, 5) || linea_seed_fill(st, 9, 9, -1) ||
       linea_read_screen(st, &picture, 0, 0));
    for (int i = 0; i < picture.width * picture.height; i++)
        painted += picture.pixels[i] == 5;
    free(picture.pixels);
    CHECK(spans == 3 && painted == 3 * 320);
    linea_on_seed_abort(st, NULL, NULL);
    OK(linea_seed_fill(st, 9, 199, -1));
    PIXEL(319, 100, 5);
}

static void count_event(void *counts, const struct linea_event *event)
{
    ((int *)counts)[event->kind]++;
}

static void events(void)
{
    static const enum linea_field vectors[] = {LINEA_USER_BUT, LINEA_USER_MOT, LINEA_USER_CUR,
                                               LINEA_USER_TIM};
    struct linea *mouse = linea_connect(NULL, NULL);
    struct linea_event event;
    static int counts[LINEA_EVENT_COUNT];
    OK(linea_watch(st, LINEA_EVENT_MOTION) || linea_sync(st) || linea_next_event(st, &event, 0));
    OK(linea_inject(mouse, &(struct linea_event){LINEA_EVENT_MOTION, .mouse = {12, 34}}) ||
       linea_flush(mouse));
    CHECK(poll(&(struct pollfd){linea_fd(st), POLLIN, 0}, 1, 20000) == 1);
    CHECK(linea_next_event(st, &event, -1) == 1 && event.mouse.x == 12 && event.mouse.y == 34);
    for (int i = 0; i < 4; i++)
        OK(linea_set_vector(st, vectors[i], count_event, counts));
    OK(linea_sync(st) ||
       linea_inject(mouse, &(struct linea_event){LINEA_EVENT_MOTION, .mouse = {1, 1}}));
    OK(linea_inject(mouse, &(struct linea_event){LINEA_EVENT_BUTTON, .mouse.buttons = LINEA_LEFT}));
    linea_close(mouse);
    while (counts[LINEA_EVENT_BUTTON] < 2 || !counts[LINEA_EVENT_TIMER])
        CHECK(linea_dispatch(st, 20000) > 0);
    CHECK(counts[LINEA_EVENT_MOTION] == 1 && counts[LINEA_EVENT_CURSOR] == 1);
}

static void refusals(void)
{
    int32_t colour;
    for (int i = 0; i < 50000; i++) /* more errors than any buffer holds */
        OK(linea_set(st, LINEA_COLOR, 99));
    CHECK(linea_sync(st) == -1 && strstr(linea_error(st), "COLOR=99"));
    CHECK(linea_sync(st) == 0 && linea_get(st, LINEA_COLOR, &colour) == 0 && colour == 15);
    CHECK(linea_line(st, 0, 0, 70000, 0) == -1 && strstr(linea_error(st), "70000"));
    CHECK(linea_peek(st, 0, &colour, 1) == -1 && !linea_is_lost(st));
}

int main(int argc, char **argv)
{
    static void (*const tests[])(void) = {
        lines_and_fills,     whole_shapes, blits,  rasters_and_text,
        sprites_and_pointer, seed_fills,   events, refusals};
    char error[LINEA_ERROR_SIZE];
    CHECK(argc == 2 && !linea_connect("/nonexistent/socket", error) &&
          strstr(error, "/nonexistent"));
    for (size_t i = 0; i < sizeof tests / sizeof *tests; i++) {
        linea_close(st);
        CHECK((st = linea_connect(NULL, error)) != NULL);
        OK(linea_mode(st, "low"));
        tests[i]();
        OK(linea_sync(st));
    }
    signal(SIGPIPE, SIG_DFL);
    kill((pid_t)strtol(argv[1], NULL, 10), SIGKILL);
    while (linea_clear(st) == 0)
        continue;
    CHECK(linea_is_lost(st) && strstr(linea_error(st), "lost the daemon") && linea_sync(st) == -1);
    linea_close(st);
    return EXIT_SUCCESS;
}
