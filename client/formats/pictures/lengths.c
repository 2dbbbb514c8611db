#include "client/formats/pictures/lengths.h"

#include <ctype.h>
#include <stdlib.h>

bool bmp_is_whole(struct file file)
{
    enum { PIXELS_AT = 10, HEADER_SIZE = 14, WIDTH = 18, HEIGHT = 22, DEPTH = 28 };
    enum { COMPRESSION = 30, PACKED_SIZE = 34, RUNS_OF_8 = 1, RUNS_OF_4 = 2 };
    enum { OS2_HEADER = 12, OS2_HEIGHT = 20, OS2_DEPTH = 24 };
    bool os2 = file_little_endian(file, HEADER_SIZE, 4) == OS2_HEADER;
    uint32_t start = file_little_endian(file, PIXELS_AT, 4);
    uint32_t compression = os2 ? 0 : file_little_endian(file, COMPRESSION, 4);
    if (start >= file.size)
        return false;
    if (compression == RUNS_OF_8 || compression == RUNS_OF_4)
        return file_little_endian(file, PACKED_SIZE, 4) <= file.size - start;
    uint64_t row_bits = (uint64_t)file_little_endian(file, WIDTH, os2 ? 2 : 4) *
                        file_little_endian(file, os2 ? OS2_DEPTH : DEPTH, 2);
    int32_t height = (int32_t)file_little_endian(file, os2 ? OS2_HEIGHT : HEIGHT, os2 ? 2 : 4);
    uint64_t pitch = (row_bits + 31) / 32 * 4;
    return !pitch || (file.size - start) / pitch >= (uint64_t)llabs(height);
}

/* Takes the next number, past blanks and comments. -1 if there is none. */
static int64_t take_number(struct file file, size_t *at, int most_digits)
{
    bool in_comment = false;
    for (; *at < file.size && (in_comment || !isdigit(file.bytes[*at])); ++*at)
        in_comment = file.bytes[*at] == '#' || (in_comment && file.bytes[*at] != '\n');
    int64_t number = *at < file.size ? 0 : -1;
    for (; most_digits && *at < file.size && isdigit(file.bytes[*at]); most_digits--)
        number = 10 * number + file.bytes[(*at)++] - '0';
    return number;
}

bool pnm_is_whole(struct file file)
{
    enum { DIGITS = 9 };
    int kind = file.bytes[1];
    bool bitmap = kind == '1' || kind == '4', colour = kind == '3' || kind == '6';
    size_t at = 2;
    int64_t width = take_number(file, &at, DIGITS), height = take_number(file, &at, DIGITS);
    int64_t highest = bitmap ? 1 : take_number(file, &at, DIGITS);
    int64_t samples = width * height * (colour ? 3 : 1);
    if (at == file.size)
        return false;
    if (pnm_is_text(file)) {
        while (samples && take_number(file, &at, bitmap ? 1 : DIGITS) >= 0)
            samples--;
        return !samples;
    }
    int64_t size = bitmap ? (width + 7) / 8 * height : samples * (highest > UINT8_MAX ? 2 : 1);
    return size < (int64_t)(file.size - at);
}

bool pnm_is_text(struct file file)
{
    return file.size > 1 && file.bytes[0] == 'P' && file.bytes[1] <= '3';
}

bool webp_is_whole(struct file file)
{
    enum { LENGTH = 4, COUNTED_FROM = 8 };
    return file_little_endian(file, LENGTH, 4) <= file.size - COUNTED_FROM;
}
