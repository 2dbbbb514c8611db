#include "client/cli/label_line.h"
#include "client/cli/labels.h"

#include <limits.h>
#include <stdlib.h>

static bool run_label_line(const struct invocation *invocation, struct slice rest,
                           struct problem *problem)
{
    struct label_line line = {0};
    bool drawn = label_line_read(&line, rest, LABEL_CORNERS, problem) &&
                 labels_draw(invocation->linea, &line.label, problem);
    label_line_free(&line);
    return drawn;
}

static int run_label(struct invocation *invocation)
{
    int status = label_line_run_arguments(invocation, &label_command, LABEL_CORNERS);
    if (status == EXIT_SUCCESS && linea_sync(invocation->linea) < 0)
        return report_failure(invocation->linea);
    return status;
}

const struct command label_command = {
    .name = "label",
    .usage = "X1 Y1 X2 Y2 TEXT [FIELD=VALUE ...]",
    .summary = "set text in a box, in any script and typeface",
    .details =
        "  FACE=NAME    such as \"DejaVu Sans Bold\"; else the system's sans\n"
        "  SIZE=PIXELS  else the largest that fits the box\n"
        "  ALIGN=       left, centre or right; else the side on which the script starts\n"
        "  VALIGN=      top, middle or bottom\n"
        "  COLOR=       a name, an index or #rrggbb\n"
        "  PAPER=       a colour that fills the box; else what is there shows through\n"
        "\n"
        "Example:\n"
        "  linea label 0 0 319 49 \"Zürich 12,50 €\" ALIGN=centre COLOR=#ffb81c PAPER=black\n",
    .option_place = OPTIONS_NONE,
    .least = 1,
    .most = INT_MAX,
    .needs_daemon = true,
    .run = run_label,
    .run_line = run_label_line,
};
