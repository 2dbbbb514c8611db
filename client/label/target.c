#include "client/label/target.h"

#include "client/label/box.h"
#include "protocol/mode.h"
#include "protocol/quota.h"
#include "protocol/st/colour.h"
#include "protocol/st/planar.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

/* A background counts if it is the commonest in the rows that are sampled, or has this share. */
enum { SAMPLED_ROWS = 3, NOTABLE_SHARE = 8 };

#define QUESTION \
    "get CLIP XMINCL YMINCL XMAXCL YMAXCL V_REZ_HZ V_REZ_VT LOGBASE WIDTH PLANES COLOR PAPER"
enum { CLIP, LEFT, TOP, RIGHT, BOTTOM, COLUMNS, ROWS, ADDRESS, PITCH, PLANES, INK, PAPER, ANSWERS };

/* The assignments go with the question, so that one wait also tells whether they are refused. */
static int ask(struct linea *linea, const char *assignments, int32_t values[ANSWERS])
{
    const char *reply;
    char *line = g_strjoin(" ", QUESTION, assignments, NULL);
    int result = linea_request(linea, line, strlen(line), &reply);
    g_free(line);
    for (int i = 0; result == 0 && i < ANSWERS && (reply = strchr(reply, '=')); i++)
        values[i] = (int32_t)strtoll(++reply, NULL, 10);
    return result;
}

int target_read(struct linea *linea, const char *assignments, struct target *target)
{
    int32_t values[ANSWERS] = {0};
    if (ask(linea, assignments, values) < 0)
        return -1;
    struct linea_box bounds = {0, 0, min_int(values[COLUMNS], LIMIT_SCREEN_SIDE) - 1,
                               min_int(values[ROWS], LIMIT_SCREEN_SIDE) - 1};
    struct linea_box clip = {values[LEFT], values[TOP], values[RIGHT], values[BOTTOM]};
    *target = (struct target){
        .bounds = bounds,
        .visible = values[CLIP] ? box_overlap(bounds, clip) : bounds,
        .address = (uint32_t)values[ADDRESS],
        .pitch = values[PITCH],
        .planes = values[PLANES],
        .ink = (uint8_t)values[INK],
        .paper = values[PAPER],
    };
    memcpy(target->clip, values, sizeof target->clip);
    return 0;
}

/* Reads memory and not the frame, which lacks what has been drawn during a hold. */
static int count_values_in_row(struct linea *linea, const struct target *target,
                               struct linea_box box, int y, int counts[PALETTE_SIZE])
{
    uint8_t planar[LIMIT_SCREEN_SIDE], values[LIMIT_SCREEN_SIDE];
    int skipped = box.x1 % 16, width = skipped + box_width(box);
    int offset = y * target->pitch + row_bytes(box.x1 - skipped, target->planes);
    if (linea_peek(linea, target->address + (uint32_t)offset, planar,
                   (size_t)row_bytes(width, target->planes)) < 0)
        return -1;
    planar_unpack(values, planar, width, target->planes);
    for (int x = skipped; x < width; x++)
        counts[values[x]]++;
    return 0;
}

static int count_backgrounds(struct linea *linea, const struct target *target, struct linea_box box,
                             int counts[PALETTE_SIZE])
{
    if (target->paper != NO_PAPER) {
        counts[(uint8_t)target->paper] = 1;
        return 0;
    }
    for (int row = 0; row < SAMPLED_ROWS; row++) {
        int y = box.y1 + box_height(box) * (2 * row + 1) / (2 * SAMPLED_ROWS);
        /* A form in RAM may end above this row, which is no fault. */
        if (count_values_in_row(linea, target, box, y, counts) < 0 && linea_is_lost(linea))
            return -1;
    }
    counts[target->ink] = 0; /* such as an earlier label */
    return 0;
}

int target_edges(struct linea *linea, const struct target *target, struct linea_box box,
                 enum linea_edges *edges)
{
    *edges = target->planes == TRUE_COLOUR ? LINEA_EDGES_SMOOTH : LINEA_EDGES_SHARP;
    box = box_overlap(box, target->bounds);
    if (target->planes == 1 || !is_planar_depth(target->planes) || box_is_empty(box))
        return 0;

    uint32_t palette[PALETTE_SIZE] = {0};
    int counts[PALETTE_SIZE] = {0}, colours = 1 << target->planes, total = 0, most = 1;
    if (linea_get_palette(linea, palette) < 0 || count_backgrounds(linea, target, box, counts) < 0)
        return -1;
    for (int value = 0; value < colours; value++) {
        total += counts[value];
        most = max_int(most, counts[value]);
    }
    for (int value = 0; value < colours; value++) {
        if (counts[value] < most && counts[value] <= total / NOTABLE_SHARE)
            continue;
        *edges = linea_edges_for_palette(palette, colours, palette[target->ink], palette[value]);
        if (*edges == LINEA_EDGES_SHARP)
            break;
    }
    return 0;
}

static int set_clip(struct linea *linea, const int32_t values[CLIP_FIELDS])
{
    for (int i = 0; i < CLIP_FIELDS; i++)
        if (linea_set(linea, LINEA_CLIP + i, values[i]) < 0)
            return -1;
    return 0;
}

int target_clear(struct linea *linea, const struct target *target, struct linea_box box)
{
    box = box_overlap(box, target->visible);
    if (box_is_empty(box))
        return 0;
    if (set_clip(linea, (int32_t[]){1, box.x1, box.y1, box.x2, box.y2}) < 0 ||
        linea_clear(linea) < 0)
        return -1;
    return set_clip(linea, target->clip);
}
