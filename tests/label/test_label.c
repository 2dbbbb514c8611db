/* liblinea-label against a running daemon. Prints nothing unless a check fails. */
#include <linea/label.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

enum { WIDTH = 96, HEIGHT = 40 };

static struct linea *screen;
static struct linea_typesetter *typesetter;

static const struct linea_label sample = {
    .box = {0, 0, WIDTH - 1, HEIGHT - 1}, .text = "Żółw", .face = "DejaVu Sans", .size = 28};

#define EXPECT(condition) expect(condition, __LINE__, #condition)

static void expect(int holds, int line, const char *text)
{
    if (!holds) {
        fprintf(stderr, "line %d: %s; %s\n", line, text, linea_typesetter_error(typesetter));
        exit(EXIT_FAILURE);
    }
}

static int refused(struct linea_label label, const char *cause)
{
    return linea_label(screen, typesetter, &label) < 0 &&
           strstr(linea_typesetter_error(typesetter), cause);
}

static int cover_at(const struct linea_lettering *lettering, int x, int y)
{
    x -= lettering->x;
    y -= lettering->y;
    if (x < 0 || y < 0 || x >= lettering->width || y >= lettering->height)
        return 0;
    return lettering->mask[y * lettering->width + x];
}

static void the_screen_gets_what_is_rendered(void)
{
    static uint8_t rgb[HEIGHT][WIDTH][3];
    struct linea_label label = sample;
    struct linea_lettering lettering;
    label.on_paper = 1;
    label.fields = "COLOR=#ff0000";
    EXPECT(!linea_mode(screen, "96x40x32") && !linea_set_rgb(screen, LINEA_PAPER, 0x000000));
    EXPECT(!linea_label(screen, typesetter, &label));
    EXPECT(!linea_read_rgb(screen, 0, 0, WIDTH, HEIGHT, &rgb[0][0][0]));
    EXPECT(!linea_render_label(typesetter, &label, NULL, LINEA_EDGES_SMOOTH, &lettering));
    EXPECT(lettering.width > WIDTH / 2 && lettering.size == label.size && !lettering.emoji);
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            EXPECT(rgb[y][x][0] == cover_at(&lettering, x, y) && !rgb[y][x][1]);
}

static void a_label_without_a_size_tells_which_it_took(void)
{
    struct linea_label label = sample;
    struct linea_lettering lettering;
    int width, height;
    label.size = 0;
    EXPECT(!linea_render_label(typesetter, &label, NULL, LINEA_EDGES_SHARP, &lettering));
    for (int i = 0; i < lettering.width * lettering.height; i++)
        EXPECT(lettering.mask[i] == 0 || lettering.mask[i] == 255);
    label.size = lettering.size;
    EXPECT(!linea_measure(typesetter, &label, &width, &height));
    EXPECT(width <= WIDTH && height <= HEIGHT && height > HEIGHT - 3);
}

static void each_warning_comes_once(void)
{
    const struct linea_label label = {.box = sample.box, .text = "a", .face = "Nonesuch"};
    EXPECT(!linea_typesetter_warning(typesetter) && !linea_label(screen, typesetter, &label));
    const char *warning = linea_typesetter_warning(typesetter);
    EXPECT(warning && strstr(warning, "Nonesuch"));
    EXPECT(!linea_label(screen, typesetter, &label) && !linea_typesetter_warning(typesetter));
}

static void failures_name_their_cause(void)
{
    EXPECT(refused((struct linea_label){0}, "missing"));
    EXPECT(refused((struct linea_label){.text = "ab\xff"}, "byte 3 is 0xff"));
    EXPECT(refused((struct linea_label){.text = "a", .size = -1}, "SIZE"));
    EXPECT(refused((struct linea_label){.text = "a", .box.x2 = 32768}, "32768"));
    EXPECT(refused((struct linea_label){.text = "a", .align = LINEA_ALIGN_RIGHT + 1}, "alignment"));
    EXPECT(!shutdown(linea_fd(screen), SHUT_RDWR) && refused(sample, "lost the daemon"));
}

int main(void)
{
    screen = linea_connect(NULL, NULL);
    typesetter = linea_typesetter_new();
    if (!screen || !typesetter)
        return EXIT_FAILURE;
    the_screen_gets_what_is_rendered();
    a_label_without_a_size_tells_which_it_took();
    each_warning_comes_once();
    failures_name_their_cause();
    linea_typesetter_free(typesetter);
    linea_close(screen);
    return EXIT_SUCCESS;
}
