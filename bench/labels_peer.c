/* bench_labels_peer DISPLAY FONT WIDTH HEIGHT: sets each line of its input in a box on paper, as a
 * program for X would. */
#include <cairo-xlib.h>
#include <pango/pangocairo.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv)
{
    Display *display = argc == 5 ? XOpenDisplay(argv[1]) : NULL;
    if (!display)
        return EXIT_FAILURE;
    int width = (int)strtol(argv[3], NULL, 10), height = (int)strtol(argv[4], NULL, 10);
    cairo_surface_t *root = cairo_xlib_surface_create(display, DefaultRootWindow(display),
                                                      DefaultVisual(display, 0), width, height);
    cairo_t *cairo = cairo_create(root);
    PangoFontDescription *font = pango_font_description_from_string(argv[2]);
    PangoLayout *layout = pango_cairo_create_layout(cairo);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_width(layout, width * PANGO_SCALE);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    for (char line[256]; fgets(line, sizeof line, stdin);) {
        pango_layout_set_text(layout, line, (int)strcspn(line, "\n"));
        cairo_set_source_rgb(cairo, 0, 0, 0);
        cairo_paint(cairo);
        cairo_set_source_rgb(cairo, 1, 1, 1);
        cairo_move_to(cairo, 0, 0);
        pango_cairo_show_layout(cairo, layout);
    }
    cairo_surface_flush(root);
    XSync(display, False);
    return cairo_status(cairo) == CAIRO_STATUS_SUCCESS ? EXIT_SUCCESS : EXIT_FAILURE;
}
