#include "client/cli/label_line.h"
#include "client/cli/labels.h"
#include "client/cli/replies.h"

#include <limits.h>
#include <stdio.h>

static bool measure(const struct invocation *invocation, struct label_line *line,
                    struct problem *problem)
{
    int width, height;
    char reply[64];
    if (line->label.fields)
        return refuse(problem, "measure takes FACE and SIZE, not%s", line->label.fields);
    if (!labels_measure(&line->label, &width, &height, problem))
        return false;
    snprintf(reply, sizeof reply, "ok WIDTH=%d HEIGHT=%d", width, height);
    print_reply(invocation, reply);
    return true;
}

static bool run_measure_line(const struct invocation *invocation, struct slice rest,
                             struct problem *problem)
{
    struct label_line line = {0};
    bool measured = label_line_read(&line, rest, MEASURE_CORNERS, problem) &&
                    measure(invocation, &line, problem);
    label_line_free(&line);
    return measured;
}

static int run_measure(struct invocation *invocation)
{
    return label_line_run_arguments(invocation, &measure_command, MEASURE_CORNERS);
}

const struct command measure_command = {
    .name = "measure",
    .usage = "TEXT SIZE=PIXELS [FACE=NAME]",
    .summary = "tell the width and height that a label needs",
    .options =
        (const struct command_option[]){
            {"values", NULL, "print only the two numbers; goes before measure"}, {0}},
    .option_place = OPTIONS_NONE,
    .least = 1,
    .most = INT_MAX,
    .run = run_measure,
    .run_line = run_measure_line,
};
