/* Reading what follows the word `label` or `measure`. */
#pragma once

#include "client/cli/command.h"

#include <linea/label.h>

enum { LABEL_CORNERS = 4, MEASURE_CORNERS = 0 };

/* All zero at first. */
struct label_line {
    struct linea_label label; /* points into the buffers */
    struct buffer text, face;
    struct buffer other_fields; /* " COLOR=red CLIP=1", for the daemon */
};

bool label_line_read(struct label_line *line, struct slice rest, int corners,
                     struct problem *problem);
void label_line_free(struct label_line *line);

/* Runs the command's arguments as the line of a script would be run, and returns the status. */
int label_line_run_arguments(const struct invocation *invocation, const struct command *command,
                             int corners);
