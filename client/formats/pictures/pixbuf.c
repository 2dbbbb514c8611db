/* The formats that are read through gdk-pixbuf's loaders. */
#include "client/formats/pictures/containers.h"
#include "client/formats/pictures/lengths.h"
#include "client/formats/pictures/profile.h"
#include "client/formats/pictures/readers.h"
#include "client/formats/pictures/scale.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <math.h>
#include <string.h>

struct loading {
    const struct container *container;
    struct room room;
    struct image *image;
    struct problem *problem;
    bool too_large;
    struct problem logged; /* the loader's first complaint */
};

/* A drawing is made at the size at which it will be shown, unless most of that would be cut off. */
static struct size drawing_size(const struct loading *loading, struct size natural)
{
    enum { MOST_PIXELS = 1 << 24 };
    struct scaling scaling = scaling_for(natural, loading->image, loading->room);
    double width = natural.width * (scaling.across.count / scaling.across.length);
    double height = natural.height * (scaling.down.count / scaling.down.length);
    double excess =
        fmax(sqrt(width * height / MOST_PIXELS), fmax(width, height) / LIMIT_IMAGE_SIDE);
    excess = fmax(excess, 1);
    return (struct size){max_int((int)lround(width / excess), 1),
                         max_int((int)lround(height / excess), 1)};
}

static void on_size(GdkPixbufLoader *loader, int width, int height, gpointer context)
{
    struct loading *loading = context;
    if (width <= 0 || height <= 0) /* the loader will say what is wrong */
        return;
    if (loading->container->scalable) {
        struct size size = drawing_size(loading, (struct size){width, height});
        loading->image->tall_pixels = loading->room.tall_pixels;
        gdk_pixbuf_loader_set_size(loader, size.width, size.height);
    } else if (!image_check_size(width, height, loading->problem)) {
        loading->too_large = true;
        gdk_pixbuf_loader_set_size(loader, 0, 0); /* which makes the loader give up */
    }
}

/* Some loaders only log why they fail. */
static void on_log(const char *domain, GLogLevelFlags level, const char *text, gpointer context)
{
    struct loading *loading = context;
    (void)domain;
    if (level & (G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL) && !*loading->logged.text)
        problem_set(&loading->logged, "%.*s", (int)strcspn(text, "\n"), text);
}

static void explain(const struct loading *loading, const GError *error)
{
    const struct container *container = loading->container;
    const char *text = error ? error->message : "it holds no picture";
    if (*loading->logged.text)
        text = loading->logged.text;
    if (g_error_matches(error, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_INSUFFICIENT_MEMORY))
        problem_set(loading->problem, "out of memory: a %s is held whole while it is read",
                    container->name);
    else if (container->codec &&
             (strcasestr(text, "plugin") || strcasestr(text, "unsupported codec")))
        problem_set(loading->problem, "the %s loader lacks its codec: install the package %s",
                    container->name, container->codec);
    else
        problem_set(loading->problem, "the %s is cut short or damaged: %.*s", container->name,
                    (int)strcspn(text, "\n"), text);
}

/* NULL on failure. */
static GdkPixbuf *load(struct loading *loading, struct file file)
{
    const struct container *container = loading->container;
    GError *error = NULL;
    GdkPixbufLoader *loader = gdk_pixbuf_loader_new_with_mime_type(container->mime_type, &error);
    if (!loader) {
        problem_set(loading->problem, "the loader for %s is missing: install the package %s",
                    container->name, container->package);
        g_clear_error(&error);
        return NULL;
    }
    g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size), loading);
    /* The PNM loader waits for a blank after the last number. */
    bool loaded =
        gdk_pixbuf_loader_write(loader, file.bytes, file.size, &error) &&
        (!pnm_is_text(file) || gdk_pixbuf_loader_write(loader, (guchar[]){'\n'}, 1, &error)) &&
        gdk_pixbuf_loader_close(loader, &error); /* a failed write closes it too */
    GdkPixbuf *pixbuf = loaded && !loading->too_large ? gdk_pixbuf_loader_get_pixbuf(loader) : NULL;
    if (pixbuf)
        g_object_ref(pixbuf);
    else if (!loading->too_large)
        explain(loading, error);
    g_clear_error(&error);
    g_object_unref(loader);
    return pixbuf;
}

static bool take_pixels(const struct loading *loading, const GdkPixbuf *pixbuf)
{
    struct size size = {gdk_pixbuf_get_width(pixbuf), gdk_pixbuf_get_height(pixbuf)};
    struct scaler *scaler = scaler_new(size, scaling_for(size, loading->image, loading->room),
                                       loading->image, loading->problem);
    if (!scaler)
        return false;
    int channels = gdk_pixbuf_get_n_channels(pixbuf);
    size_t stride = (size_t)gdk_pixbuf_get_rowstride(pixbuf);
    for (size_t y = 0; y < (size_t)size.height; y++) {
        const uint8_t *in = gdk_pixbuf_read_pixels(pixbuf) + y * stride;
        uint8_t *out = scaler_row(scaler);
        for (int x = 0; x < size.width; x++, in += channels, out += 4) {
            memcpy(out, in, 3);
            out[3] = channels > 3 ? in[3] : 255;
        }
        scaler_add(scaler);
    }
    scaler_free(scaler);
    return true;
}

static void correct_colours(const struct loading *loading, struct file file, GdkPixbuf *pixbuf)
{
    const char *encoded = gdk_pixbuf_get_option(pixbuf, "icc-profile");
    if (encoded) {
        gsize size;
        guchar *profile = g_base64_decode(encoded, &size);
        profile_apply(profile, size, loading->image);
        g_free(profile);
    } else if (loading->container->correct_colours) {
        loading->container->correct_colours(file, loading->image);
    }
}

static bool decode(struct file file, struct room room, struct image *image, struct problem *problem)
{
    struct loading loading = {container_of(file), room, image, problem};
    if (loading.container->is_whole && !loading.container->is_whole(file))
        return refuse(problem, "the %s is cut short: the file ends too soon",
                      loading.container->name);
    g_log_set_default_handler(on_log, &loading);
    GdkPixbuf *pixbuf = load(&loading, file);
    g_log_set_default_handler(g_log_default_handler, NULL);
    if (!pixbuf)
        return false;
    if (loading.container->read_details)
        loading.container->read_details(file, image);
    bool decoded = take_pixels(&loading, pixbuf);
    if (decoded)
        correct_colours(&loading, file, pixbuf);
    g_object_unref(pixbuf);
    return decoded;
}

static enum likeness likeness(struct file file)
{
    return container_of(file) ? CERTAIN : UNLIKE;
}

const struct picture_format pixbuf_format = {"", likeness, decode};
