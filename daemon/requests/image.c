/* The request `image`. */
#include "daemon/draw/image.h"
#include "daemon/requests/canvas.h"
#include "daemon/requests/handlers.h"

/* The work of a part, which takes a fraction of a millisecond. A true-colour pixel counts as 1. */
enum { PART_WORK = 1 << 18, PLANAR_PIXEL_WORK = 8, ROW_WORK = 64 };

struct image {
    enum image_kind kind;
    const uint8_t *pixels;
    size_t length, pitch;
    struct box box;
};

static bool read_image(struct call *call, struct image *image)
{
    enum { HEADER_SIZE = 2 * IMAGE_HEADER_WORDS };
    int width = call_argument(call, IMAGE_WIDTH), kind = call_argument(call, IMAGE_KIND);
    if (kind < 0 || kind >= IMAGE_KINDS)
        return refuse_call(call, "unknown kind of image %d; the last is %d", kind, IMAGE_KINDS - 1);
    if (width < 1)
        return refuse_call(call, "an image's width is 1 or more, not %d", width);
    size_t length = call->request->length - HEADER_SIZE;
    size_t pitch = (size_t)width * (size_t)image_pixel_bytes(kind);
    if (length % pitch)
        return refuse_call(call, "%zu bytes are not whole rows: a row of %d %s pixels has %zu",
                           length, width, image_kind_names[kind], pitch);
    *image = (struct image){kind, call->request->data + HEADER_SIZE, length, pitch,
                            box_at(call_argument(call, IMAGE_X), call_argument(call, IMAGE_Y),
                                   width, (int)(length / pitch))};
    return true;
}

static bool check_indexes(struct call *call, const struct image *image, int colours)
{
    if (image->kind != IMAGE_INDEX || colours == PALETTE_SIZE)
        return true;
    for (size_t i = 0; i < image->length; i++)
        if (image->pixels[i] >= colours)
            return refuse_call(call, "the image's index %d does not fit: this mode has 0 to %d",
                               image->pixels[i], colours - 1);
    return true;
}

static bool prepare_quantiser(struct call *call, enum image_kind kind, int colours,
                              struct quantiser *quantiser)
{
    struct machine *machine = call_machine(call);
    struct session *session = call->session;
    bool dithers = kind == IMAGE_RGB || kind == IMAGE_RGBA;
    if (dithers && !session->dither)
        session->dither = dither_new();
    if ((dithers && !session->dither) ||
        !matcher_prepare(&machine->matcher, machine->screen.palette, colours))
        return refuse_call(call, "out of memory");
    *quantiser = (struct quantiser){machine->matcher, session->dither};
    machine->matcher->searches = 0;
    return true;
}

/* The call's progress counts the image's rows that are done. */
bool handle_image(struct call *call)
{
    struct image image;
    struct canvas canvas;
    struct quantiser quantiser = {0};
    if (!read_image(call, &image) || !canvas_open(call, &canvas))
        return false;
    bool planar = !form_is_true_colour(&canvas.form);
    int colours = colours_in(canvas.form.planes);
    if ((!call->progress && !check_indexes(call, &image, colours)) ||
        (planar && image.kind != IMAGE_INDEX &&
         !prepare_quantiser(call, image.kind, colours, &quantiser)))
        return false;

    struct box box = image.box;
    box.top += (int)call->progress;
    box = box_meet(box, canvas_clipped(call, &canvas));
    call->progress = 0;
    if (box_is_empty(box))
        return true;
    int ink = canvas_own_value(call, &canvas, OWN_INK, session_ink(call->session) & (colours - 1));
    struct image_row row = {image.kind, NULL, box.left, box.top, box_width(box)};
    const uint8_t *column =
        image.pixels + (box.left - image.box.left) * image_pixel_bytes(image.kind);
    for (size_t work = 0; row.y <= box.bottom; row.y++) {
        size_t searched = quantiser.matcher ? quantiser.matcher->searches * (size_t)colours : 0;
        if (work + searched > PART_WORK) {
            call->progress = (size_t)(row.y - image.box.top);
            break;
        }
        row.pixels = column + (size_t)(row.y - image.box.top) * image.pitch;
        if (planar)
            image_row_planar(&canvas.form, &row, quantiser, ink);
        else
            image_row_true_colour(&canvas.form, &row, canvas.machine->screen.palette,
                                  (uint32_t)ink);
        work += ROW_WORK + (size_t)row.width * (planar ? PLANAR_PIXEL_WORK : 1);
    }
    box.bottom = row.y - 1;
    canvas_touched(&canvas, box);
    return true;
}
