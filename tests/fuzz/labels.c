/* What follows the word `label` in a script, through to its pixels. */
#include "client/cli/label_line.h"
#include "client/label/box.h"
#include "tests/fuzz/fuzz.h"

#include <glib.h>
#include <sanitizer/lsan_interface.h>

static const struct linea_box screen = {0, 0, 127, 63};
static struct linea_typesetter *typesetter;

static void require_clear_text(const char *text)
{
    struct problem copy;
    snprintf(copy.text, sizeof copy.text, "%s", text);
    require_clear_refusal(&copy);
}

static void render(const struct linea_label *label, enum linea_edges edges)
{
    struct linea_lettering made;
    if (linea_render_label(typesetter, label, &screen, edges, &made) < 0) {
        require_clear_text(linea_typesetter_error(typesetter));
        return;
    }
    struct linea_box area = {made.x, made.y, made.x + made.width - 1, made.y + made.height - 1};
    struct linea_box inside = box_overlap(area, box_overlap(screen, box_in_order(label->box)));
    require(box_is_empty(area) || !memcmp(&area, &inside, sizeof area), "no pixel is outside");
    for (int i = 0; i < made.width * made.height; i++)
        require(made.mask[i] % 255 == 0 || edges == LINEA_EDGES_SMOOTH, "sharp edges are sharp");
}

/* Cairo 1.16 loses its copy of a face's axes ("@wght=700") when the font leaves its cache. A line
 * in leaks.supp could name only the whole library, and would hide any surface that we lose. */
static void render_past_cairos_leak(const struct linea_label *label, enum linea_edges edges)
{
    bool has_axes = label->face && strchr(label->face, '@');
    if (has_axes)
        __lsan_disable();
    render(label, edges);
    if (has_axes)
        __lsan_enable();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!typesetter) {
        g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING); /* it never prints */
        typesetter = linea_typesetter_new();
    }
    struct label_line line = {0};
    struct problem problem;
    if (label_line_read(&line, (struct slice){(const char *)data, size}, LABEL_CORNERS, &problem))
        render_past_cairos_leak(&line.label, size % 2 ? LINEA_EDGES_SHARP : LINEA_EDGES_SMOOTH);
    else
        require_clear_refusal(&problem);
    for (const char *warning; (warning = linea_typesetter_warning(typesetter));)
        require_clear_text(warning);
    label_line_free(&line);
    return 0;
}
