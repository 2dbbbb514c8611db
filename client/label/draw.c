/* Putting a label on the screen. */
#include "client/label/box.h"
#include "client/label/target.h"
#include "client/label/typesetter.h"

static int send_layer(struct linea *linea, const struct linea_lettering *lettering,
                      enum linea_image_kind kind, const uint8_t *pixels)
{
    struct linea_image image = {kind, lettering->width, lettering->height, 0, pixels};
    return pixels ? linea_image(linea, lettering->x, lettering->y, &image) : 0;
}

static int send_label(struct linea *linea, const struct target *target, struct linea_box box,
                      const struct linea_lettering *lettering)
{
    bool has_paper = target->paper != NO_PAPER, held = has_paper || lettering->emoji;
    if (held && linea_begin(linea) < 0)
        return -1;
    bool failed = (has_paper && target_clear(linea, target, box) < 0) ||
                  send_layer(linea, lettering, LINEA_IMAGE_MASK, lettering->mask) < 0 ||
                  send_layer(linea, lettering, LINEA_IMAGE_RGBA, lettering->emoji) < 0;
    return (held && linea_end(linea) < 0) || failed ? -1 : 0;
}

int linea_label(struct linea *linea, struct linea_typesetter *typesetter,
                const struct linea_label *label)
{
    struct target target;
    struct linea_lettering lettering;

    /* Breaking the lines first lets the daemon draw the last label meanwhile, and finds any fault
     * before a field is set. It is done again only if the edges turn out to differ. */
    if (linea_render_label(typesetter, label, &EMPTY_BOX, typesetter->edges, &lettering) < 0)
        return -1;
    if (target_read(linea, label->fields, &target) < 0)
        return fail(typesetter, "%s", linea_error(linea));
    if (!label->on_paper)
        target.paper = NO_PAPER;
    struct linea_box box = box_in_order(label->box);
    if (target_edges(linea, &target, box, &typesetter->edges) < 0)
        return fail(typesetter, "%s", linea_error(linea));

    /* The hold starts only after the slow part, so that it cannot run out. */
    if (linea_render_label(typesetter, label, &target.visible, typesetter->edges, &lettering) < 0)
        return -1;
    if (send_label(linea, &target, box, &lettering) < 0)
        return fail(typesetter, "%s", linea_error(linea));
    return 0;
}
