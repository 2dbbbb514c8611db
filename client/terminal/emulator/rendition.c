#include "client/terminal/emulator/rendition.h"

enum {
    RESET = 0,
    FAINT = 2,
    UNDERLINE = 4,
    CONCEAL = 8,
    NORMAL_WEIGHT = 22,
    NO_UNDERLINE = 24,
    REVEAL = 28,
    INK = 38,
    PAPER = 48,
    UNDERLINE_INK = 58,
};
enum { BY_RGB = 2, BY_NUMBER = 5 };

static void add(struct csi *csi, int number)
{
    csi->numbers[csi->count++] = number;
}

/* `numbers` start at the code. Returns how many of them the colour takes. */
static int add_colour(struct csi *out, const int *numbers, int count, bool with_colons)
{
    int kind = count > 1 ? numbers[1] : 0, values = kind == BY_RGB ? 3 : 1;
    int first = kind == BY_RGB && with_colons && count > 5 ? 3 : 2; /* after a colour space */
    if ((kind != BY_RGB && kind != BY_NUMBER) || first + values > count)
        return count;
    if (numbers[0] != UNDERLINE_INK) {
        add(out, numbers[0]);
        add(out, kind);
        for (int i = first; i < first + values; i++)
            add(out, min_int(numbers[i], UINT8_MAX));
    }
    return with_colons ? count : first + values;
}

static void set_own_styles(struct cell *pen, int code)
{
    if (code == RESET || code == NORMAL_WEIGHT)
        pen->style &= ~(uint32_t)CELL_FAINT;
    if (code == RESET || code == REVEAL)
        pen->style &= ~(uint32_t)CELL_CONCEALED;
    if (code == FAINT || code == CONCEAL)
        pen->style |= code == FAINT ? CELL_FAINT : CELL_CONCEALED;
}

void set_rendition(struct emulator *emulator, const struct csi *csi)
{
    struct csi out = {.final = 'm'};
    for (int i = 0; i < csi->count;) {
        const int *numbers = csi->numbers + i, code = *numbers;
        int joined = 1;
        while (i + joined < csi->count && csi->colon_follows[i + joined - 1])
            joined++;
        if (code == INK || code == PAPER || code == UNDERLINE_INK) {
            i += add_colour(&out, numbers, joined > 1 ? joined : csi->count - i, joined > 1);
            continue;
        }
        set_own_styles(&emulator->pen, code);
        add(&out, code == UNDERLINE && joined > 1 && !numbers[1] ? NO_UNDERLINE : code);
        i += joined;
    }
    if (out.count)
        csi_pass_on(emulator, &out);
}
