/* Telling font formats apart, and building a form. */
#include "client/formats/fonts/typeface.h"

#include "protocol/quota.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

static int total_width(const int widths[CHARACTERS])
{
    int total = 0;
    for (int code = 0; code < CHARACTERS; code++)
        total += min_int(widths[code], UINT16_MAX + 1);
    return total;
}

bool typeface_fits(const int widths[CHARACTERS], int height)
{
    enum { ROOM = LINEA_RAM_SIZE - 4096 };
    int total = total_width(widths);
    return total <= UINT16_MAX && height <= LIMIT_FONT_HEIGHT &&
           row_bytes(total, 1) * height <= ROOM;
}

bool typeface_allocate(struct typeface *typeface, const int widths[CHARACTERS], int height, int top,
                       struct problem *problem)
{
    int total = total_width(widths), pitch = row_bytes(total, 1), stroke = max_int(height / 18, 1);
    if (pitch < 1 || height < 1)
        return refuse(problem, "the font has none of the Atari set's characters");
    if (!typeface_fits(widths, height))
        return refuse(
            problem,
            "the font is too large: its characters, %d pixels high, must fit 65535 pixels "
            "side by side and 4 MiB",
            height);
    if (!(typeface->form = calloc((size_t)pitch, (size_t)height)))
        return refuse(problem, "out of memory");
    bool monospaced = true;
    for (int code = 0; code < CHARACTERS; code++) {
        typeface->offsets[code + 1] = (uint16_t)(typeface->offsets[code] + widths[code]);
        monospaced &= !widths[code] || widths[code] == widths['0'];
    }
    top = clamp_int(top, 0, height - 1);
    int bottom = height - 1 - top;
    typeface->font = (struct linea_font){
        .points = height,
        .last = CHARACTERS - 1,
        .top = top,
        .ascent = top * 5 / 6,
        .half = top * 3 / 5,
        .descent = bottom,
        .bottom = bottom,
        .left_offset = (bottom + 1) / 2,
        .right_offset = (top + 1) / 2,
        .thicken = stroke,
        .underline = stroke,
        .lighten_mask = 0x5555,
        .skew_mask = 0x5555,
        .monospaced = monospaced,
        .offsets = typeface->offsets,
        .form = typeface->form,
        .form_width = pitch,
        .height = height,
    };
    return true;
}

void typeface_draw(struct typeface *typeface, int code, int x, int y, const uint8_t *bits,
                   int pitch, struct size size)
{
    int start = typeface->offsets[code], width = typeface->offsets[code + 1] - start;
    for (int row = max_int(-y, 0); row < min_int(size.height, typeface->font.height - y); row++) {
        const uint8_t *in = bits + (ptrdiff_t)row * pitch;
        uint8_t *out = typeface->form + (y + row) * typeface->font.form_width;
        for (int column = max_int(-x, 0); column < min_int(size.width, width - x); column++)
            if (in[column / 8] >> (~column & 7) & 1)
                out[(start + x + column) / 8] |= (uint8_t)(0x80 >> (start + x + column) % 8);
    }
}

void typeface_free(struct typeface *typeface)
{
    free(typeface->form);
    typeface->form = NULL;
}

static bool gunzip(struct file file, struct buffer *out, struct problem *problem)
{
    enum { PIECE = 1 << 16, GZIP_WINDOW = 16 + MAX_WBITS, LARGEST = 32 << 20 };
    z_stream stream = {.next_in = (Bytef *)file.bytes, .avail_in = (uInt)file.size};
    int status = inflateInit2(&stream, GZIP_WINDOW);
    while (status == Z_OK && buffer_length(out) <= LARGEST &&
           (stream.next_out = buffer_reserve(out, PIECE))) {
        stream.avail_out = PIECE;
        status = inflate(&stream, Z_NO_FLUSH);
        out->end += PIECE - stream.avail_out;
    }
    inflateEnd(&stream);
    if (status == Z_OK)
        return refuse(problem, "the file unpacks too large: the limit is %d MiB", LARGEST >> 20);
    return status == Z_STREAM_END ||
           refuse(problem, "the gzip file is %s", status == Z_BUF_ERROR ? "cut short" : "damaged");
}

static bool decode_unpacked(struct file file, int pixels, struct typeface *typeface,
                            struct problem *problem)
{
    if (!file.size)
        return refuse(problem, "the file is empty");
    if (is_psf(file))
        return psf_decode(file, typeface, problem);
    if (is_gdos(file))
        return gdos_decode(file, typeface, problem);
    return freetype_decode(file, pixels, typeface, problem) ||
           (!typeface->form && is_raw_font(file) && raw_font_decode(file, typeface, problem));
}

bool typeface_decode(struct file file, int pixels, struct typeface *typeface,
                     struct problem *problem)
{
    struct buffer unpacked = {0};
    bool decoded = true;
    *typeface = (struct typeface){0};
    if (file.size >= 3 && memcmp(file.bytes, "\x1f\x8b\x08", 3) == 0) {
        decoded = gunzip(file, &unpacked, problem);
        file = (struct file){buffer_bytes(&unpacked), buffer_length(&unpacked), file.name};
    }
    decoded = decoded && decode_unpacked(file, pixels, typeface, problem);
    buffer_free(&unpacked);
    if (!decoded)
        typeface_free(typeface);
    return decoded;
}
