#include "client/formats/pictures/degas.h"
#include "client/formats/pictures/pictures.h"
#include "protocol/st/planar.h"

static void add_runs(struct buffer *out, const uint8_t *bytes, int length)
{
    for (int at = 0, count; at < length; at += count) {
        bool repeats = at + 1 < length && bytes[at] == bytes[at + 1];
        for (count = 1; at + count < length; count++) {
            const uint8_t *next = bytes + at + count;
            if (repeats ? *next != bytes[at] : at + count + 1 < length && next[0] == next[1])
                break;
        }
        buffer_add8(out, (uint32_t)(repeats ? 1 - count : count - 1));
        buffer_add(out, bytes + at, repeats ? 1 : (size_t)count);
    }
}

static void add_palette(const struct linea_picture *picture, struct buffer *out)
{
    const uint32_t *palette = picture->palette;
    bool ste = false;
    for (int i = 0; i < 1 << picture->planes; i++)
        ste |= colour_from_st(colour_to_st(palette[i], false), false) != palette[i];
    int white = colour_nearest(palette, 2, 0xffffff);
    for (int i = 0; i < PALETTE_WORDS; i++)
        buffer_add16(out, picture->planes > 1 ? colour_to_st(palette[i], ste)
                          : i == white        ? 0x777
                                              : 0);
}

void degas_encode(const struct linea_picture *picture, bool compressed, struct buffer *out)
{
    enum { RUN_LIMIT = 40 }; /* DEGAS itself cannot read a run across such a mark */
    struct mode mode = {picture->width, picture->height, picture->planes};
    int pitch = row_bytes(mode.width, mode.planes);
    buffer_add16(out, (uint32_t)mode_st_number(mode) | (compressed ? PACKED_MARK : 0));
    add_palette(picture, out);
    for (int y = 0; y < mode.height; y++) {
        uint8_t row[LONGEST_ROW], piece[RUN_LIMIT];
        planar_pack(row, picture->pixels + y * mode.width, mode.width, mode.planes);
        if (!compressed)
            buffer_add(out, row, (size_t)pitch);
        for (int first = 0; compressed && first < pitch; first += RUN_LIMIT) {
            for (int n = 0; n < RUN_LIMIT; n++)
                piece[n] = row[interleaved_place(first + n, mode)];
            add_runs(out, piece, RUN_LIMIT);
        }
    }
    for (int word = 0; compressed && word < DEGAS_TRAILER / 2; word++)
        buffer_add16(out, word / 4 == 2); /* four colour cycles, each with direction 1: off */
}
