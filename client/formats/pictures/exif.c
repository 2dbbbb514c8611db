#include "client/formats/pictures/readers.h"

#include <string.h>

enum { HEADER = 8, FIRST_DIRECTORY = 4, ENTRY = 12, ENTRY_VALUE = 8 };
enum { TAG_ORIENTATION = 0x112, TAG_PHOTO_DIRECTORY = 0x8769, TAG_TAKEN = 0x9003 };

struct tiff {
    const uint8_t *bytes;
    size_t size;
};

/* Both give 0 for a place outside the block. */
static uint16_t word(struct tiff tiff, size_t at)
{
    uint16_t value = at <= tiff.size - 2 ? get16(tiff.bytes + at) : 0;
    return tiff.bytes[0] == 'I' ? __builtin_bswap16(value) : value;
}

static uint32_t offset(struct tiff tiff, size_t at)
{
    uint32_t value = at <= tiff.size - 4 ? get32(tiff.bytes + at) : 0;
    value = tiff.bytes[0] == 'I' ? __builtin_bswap32(value) : value;
    return value < tiff.size ? value : 0;
}

/* Where the tag's value is; past the block's end if the directory lacks it. */
static size_t find_value(struct tiff tiff, size_t directory, uint16_t tag)
{
    size_t count = directory ? word(tiff, directory) : 0;
    for (size_t i = 0; i < count; i++)
        if (word(tiff, directory + 2 + i * ENTRY) == tag)
            return directory + 2 + i * ENTRY + ENTRY_VALUE;
    return tiff.size;
}

static void read_date(struct tiff tiff, size_t at, struct tm *taken)
{
    char text[sizeof "2000:12:31 23:59:59"] = "";
    struct tm date = {.tm_isdst = -1};
    memcpy(text, tiff.bytes + at, min_size(sizeof text - 1, tiff.size - at));
    if (strptime(text, "%Y:%m:%d %H:%M:%S", &date))
        *taken = date;
}

void exif_read(const uint8_t *bytes, size_t size, struct image *image)
{
    static const char prefix[6] = "Exif\0";
    struct tiff tiff = {bytes, size};
    if (size >= sizeof prefix && memcmp(bytes, prefix, sizeof prefix) == 0)
        tiff = (struct tiff){bytes + sizeof prefix, size - sizeof prefix};
    if (tiff.size < HEADER)
        return;
    size_t first = offset(tiff, FIRST_DIRECTORY);
    int orientation = word(tiff, find_value(tiff, first, TAG_ORIENTATION));
    image->orientation = orientation <= 8 ? orientation : 0;
    size_t photo = offset(tiff, find_value(tiff, first, TAG_PHOTO_DIRECTORY));
    read_date(tiff, offset(tiff, find_value(tiff, photo, TAG_TAKEN)), &image->taken);
}
