/* Loaded into x11perf, this saves its window each time that it waits for the server, which it does
 * by reading one pixel. $PEEPHOLE names the file; a pixel is a byte, 1 unless it is white. */
#include "bench/rows.h"

#include <X11/Xutil.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

typedef XImage *image_reader(Display *, Drawable, int, int, unsigned, unsigned, unsigned long, int);

static void save(XImage *window, unsigned long white)
{
    const char *path = getenv("PEEPHOLE");
    FILE *file = path ? fopen(path, "ab") : NULL;
    if (!file)
        abort();
    for (int y = 0; y < WINDOW; y++)
        for (int x = 0; x < WINDOW; x++)
            fputc(XGetPixel(window, x, y) != white, file);
    fclose(file);
}

__attribute__((visibility("default"))) XImage *XGetImage(Display *display, Drawable window, int x,
                                                         int y, unsigned width, unsigned height,
                                                         unsigned long planes, int format)
{
    image_reader *read_image = (image_reader *)dlsym(RTLD_NEXT, "XGetImage");
    if (width == 1 && height == 1) {
        XImage *whole = read_image(display, window, 0, 0, WINDOW, WINDOW, AllPlanes, ZPixmap);
        save(whole, WhitePixel(display, DefaultScreen(display)));
        XDestroyImage(whole);
    }
    return read_image(display, window, x, y, width, height, planes, format);
}
