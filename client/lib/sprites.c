/* $A00C and $A00D. What a sprite covers in true colour is too much for a linea_save_block, so the
 * library keeps it, and the caller's block holds a ticket. */
#include "client/lib/link.h"
#include "protocol/st/layouts.h"

#include <stdlib.h>
#include <string.h>

_Static_assert(sizeof(struct linea_sprite) == SPRITE_SIZE, "it is sent as an array of words");

enum { KEPT_BLOCKS = 256, SAVE_AT = SCRATCH - LARGEST_SAVE_BLOCK };

struct kept_block {
    uint32_t ticket; /* the number of the request that read it */
    bool is_wanted;  /* it has not been put back */
    uint8_t bytes[LARGEST_SAVE_BLOCK];
};

/* One that is no longer wanted, or else the oldest. */
static struct kept_block *spare_block(struct linea *linea)
{
    struct kept_block *oldest = linea->kept_blocks;
    for (struct kept_block *kept = oldest; kept < linea->kept_blocks + KEPT_BLOCKS; kept++) {
        if (!kept->is_wanted)
            return kept;
        if (linea->serial - kept->ticket > linea->serial - oldest->ticket)
            oldest = kept;
    }
    return oldest;
}

static int keep_block(struct linea *linea, struct linea_save_block *save)
{
    if (!linea->kept_blocks &&
        !(linea->kept_blocks = calloc(KEPT_BLOCKS, sizeof *linea->kept_blocks)))
        return fail(linea, "out of memory");
    struct kept_block *kept = spare_block(linea);
    if (linea_peek(linea, SAVE_AT, kept->bytes, sizeof kept->bytes) < 0)
        return -1;
    kept->ticket = linea->serial;
    kept->is_wanted = true;
    put32(save->bytes + SAVE_WORDS, kept->ticket);
    return 0;
}

static int send_kept_block(struct linea *linea, uint32_t ticket)
{
    for (int i = 0; linea->kept_blocks && i < KEPT_BLOCKS; i++) {
        struct kept_block *kept = &linea->kept_blocks[i];
        if (kept->ticket == ticket) {
            kept->is_wanted = false;
            return linea_poke(linea, SAVE_AT, kept->bytes, sizeof kept->bytes);
        }
    }
    return fail(linea,
                "what this sprite covered is forgotten: in true colour a connection keeps it for "
                "%d sprites that are not undrawn",
                KEPT_BLOCKS);
}

int linea_undraw_sprite(struct linea *linea, struct linea_save_block *save)
{
    if (!(save->bytes[SAVE_STATUS] & SAVE_VALID))
        return 0;
    int result = save->bytes[SAVE_STATUS] & SAVE_TRUE_COLOUR
                     ? send_kept_block(linea, get32(save->bytes + SAVE_WORDS))
                     : linea_poke(linea, SAVE_AT, save->bytes, sizeof save->bytes);
    save->bytes[SAVE_STATUS] &= (uint8_t)~SAVE_VALID;
    return result < 0 ? -1 : CALL(linea, OP_A00C, NUMBER(A2, SAVE_AT));
}

int linea_draw_sprite(struct linea *linea, int x, int y, const struct linea_sprite *sprite,
                      struct linea_save_block *save)
{
    const uint8_t nothing_saved[SAVE_WORDS] = {0}; /* which is what a refusal leaves */
    uint8_t definition[SPRITE_SIZE];
    put_words(definition, sprite, SPRITE_SIZE / 2);
    if (CHECK_WORDS(linea, x, y) < 0 ||
        linea_poke(linea, SCRATCH, definition, sizeof definition) < 0 ||
        linea_poke(linea, SAVE_AT, nothing_saved, sizeof nothing_saved) < 0 ||
        CALL(linea, OP_A00D, NUMBER(D0, x), NUMBER(D1, y), NUMBER(A0, SCRATCH),
             NUMBER(A2, SAVE_AT)) < 0)
        return -1;
    if (!save)
        return 0;
    if (linea_peek(linea, SAVE_AT, save->bytes, sizeof save->bytes) < 0)
        return -1;
    return save->bytes[SAVE_STATUS] & SAVE_TRUE_COLOUR ? keep_block(linea, save) : 0;
}
