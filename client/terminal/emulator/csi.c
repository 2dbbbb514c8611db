#include "client/terminal/emulator/csi.h"

/* By hand, since printf() would be the slowest part of coloured output. */
static char *add_number(char *at, int number)
{
    int place = 1;
    while (number / place >= 10)
        place *= 10;
    for (; place; place /= 10)
        *at++ = (char)('0' + number / place % 10);
    return at;
}

void csi_pass_on(struct emulator *emulator, const struct csi *csi)
{
    char text[sizeof "\033[?$p" + MOST_PARAMETERS * sizeof "2147483647"] = "\033[", *at = text + 2;
    if (csi->leader)
        *at++ = csi->leader;
    for (int i = 0; i < csi->count; i++) {
        if (i)
            *at++ = ';';
        /* Outside a colour, 0 means the same as no number, and libvterm is right only for that. */
        if (csi->numbers[i] || csi->final == 'm')
            at = add_number(at, csi->numbers[i]);
    }
    if (csi->intermediate)
        *at++ = csi->intermediate;
    *at++ = csi->final;
    vterm_input_write(emulator->vterm, text, (size_t)(at - text));
}
