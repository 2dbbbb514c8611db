#include "client/formats/pictures/containers.h"

#include "client/formats/pictures/lengths.h"
#include "client/formats/pictures/profile.h"
#include "client/formats/pictures/readers.h"

#include <ctype.h>
#include <string.h>

/* The offset of the first such bytes from `start` on, or else the file's size. */
static size_t find(struct file file, size_t start, const char *mark, size_t length)
{
    const uint8_t *found =
        start < file.size ? memmem(file.bytes + start, file.size - start, mark, length) : NULL;
    return found ? (size_t)(found - file.bytes) : file.size;
}

static bool is_gif(struct file file)
{
    return file_has_mark(file, 0, "GIF87a", 6) || file_has_mark(file, 0, "GIF89a", 6);
}

static bool is_bmp(struct file file)
{
    enum { HEADER_SIZE = 14, SHORTEST = 12, LONGEST = 124 };
    uint32_t size = file_little_endian(file, HEADER_SIZE, 4);
    return file_has_mark(file, 0, "BM", 2) && size >= SHORTEST && size <= LONGEST && size % 4 == 0;
}

static void correct_bmp_colours(struct file file, struct image *image)
{
    enum { HEADER = 14, WITH_PROFILE = 124, SPACE = 70, PROFILE_AT = 126, PROFILE_SIZE = 130 };
    if (file_little_endian(file, HEADER, 4) != WITH_PROFILE ||
        !file_has_mark(file, SPACE, "DEBM", 4))
        return;
    size_t start = HEADER + min_size(file_little_endian(file, PROFILE_AT, 4), file.size - HEADER);
    size_t size = min_size(file_little_endian(file, PROFILE_SIZE, 4), file.size - start);
    profile_apply(file.bytes + start, size, image);
}

static bool is_pnm(struct file file)
{
    return file.size > 3 && file.bytes[0] == 'P' && file.bytes[1] >= '1' && file.bytes[1] <= '6' &&
           isspace(file.bytes[2]);
}

static bool is_webp(struct file file)
{
    return file_has_mark(file, 0, "RIFF", 4) && file_has_mark(file, 8, "WEBP", 4);
}

/* Of size 0 if there is none. */
static struct file webp_chunk(struct file file, const char *type)
{
    enum { FILE_HEADER = 12, CHUNK_HEADER = 8 };
    for (size_t at = FILE_HEADER; at + CHUNK_HEADER <= file.size;) {
        size_t size = min_size(file_little_endian(file, at + 4, 4), file.size - at - CHUNK_HEADER);
        if (file_has_mark(file, at, type, 4))
            return (struct file){file.bytes + at + CHUNK_HEADER, size};
        at += CHUNK_HEADER + size + size % 2;
    }
    return (struct file){file.bytes, 0};
}

static void read_webp_details(struct file file, struct image *image)
{
    struct file exif = webp_chunk(file, "EXIF");
    exif_read(exif.bytes, exif.size, image);
}

static void correct_webp_colours(struct file file, struct image *image)
{
    struct file profile = webp_chunk(file, "ICCP");
    if (profile.size)
        profile_apply(profile.bytes, profile.size, image);
}

/* The first box lists the brands to which the file conforms. */
static bool has_brand(struct file file, const char *brand)
{
    enum { FIRST_BRAND = 8, LONGEST_BOX = 256 };
    if (!file_has_mark(file, 4, "ftyp", 4))
        return false;
    for (size_t at = FIRST_BRAND; at < min_size(get32(file.bytes), LONGEST_BOX); at += 4)
        if (file_has_mark(file, at, brand, 4))
            return true;
    return false;
}

static bool is_avif(struct file file)
{
    return has_brand(file, "avif");
}

static bool is_heic(struct file file)
{
    return has_brand(file, "heic") || has_brand(file, "heix") || has_brand(file, "mif1");
}

static void read_heif_details(struct file file, struct image *image)
{
    size_t exif = min_size(find(file, 0, "Exif\0\0MM", 8), find(file, 0, "Exif\0\0II", 8));
    exif_read(file.bytes + exif, file.size - exif, image);
    image->orientation = 0; /* libheif has turned it, by the file's own boxes */
}

static void correct_heif_colours(struct file file, struct image *image)
{
    enum { BOX_SIZE = 4, MARK = 8 };
    size_t icc = find(file, BOX_SIZE, "colrprof", MARK), named = find(file, 0, "colrnclx", MARK);
    if (icc < file.size) {
        size_t size = get32(file.bytes + icc - BOX_SIZE) - BOX_SIZE - MARK;
        profile_apply(file.bytes + icc + MARK, min_size(size, file.size - icc - MARK), image);
    } else if (named + MARK + 2 <= file.size) {
        profile_apply_primaries(get16(file.bytes + named + MARK), image);
    }
}

static bool is_svg(struct file file)
{
    if (file_has_mark(file, 0, "\x1f\x8b", 2))
        return name_has_extension(file.name, "svgz");
    size_t start = file_has_mark(file, 0, "\xef\xbb\xbf", 3) ? 3 : 0;
    while (start < file.size && isspace(file.bytes[start]))
        start++;
    size_t root = min_size(find(file, start, "<svg", 4), find(file, start, ":svg ", 5));
    return file_has_mark(file, start, "<", 1) && root < find(file, start, "<html", 5);
}

static bool links_to_file(struct file element)
{
    size_t at = find(element, 0, "href", 4) + 4;
    while (at < element.size && strchr("= \t\r\n\"'", element.bytes[at]))
        at++;
    return at < element.size && element.bytes[at] != '#' && !file_has_mark(element, at, "data:", 5);
}

static bool svg_needs_other_files(struct file file)
{
    static const char *const tags[] = {"<image", "<use", "<feImage", ":include"};
    for (size_t i = 0; i < COUNT_OF(tags); i++) {
        size_t end = 0;
        for (size_t start; (start = find(file, end, tags[i], strlen(tags[i]))) < file.size;) {
            end = find(file, start, ">", 1);
            if (links_to_file((struct file){file.bytes + start, end - start}))
                return true;
        }
    }
    return find(file, 0, "@import", 7) < file.size;
}

/* The loader gets bytes and no address, and librsvg then follows no link but a data: one. */
static void warn_of_svg_links(struct file file, struct image *image)
{
    if (svg_needs_other_files(file))
        problem_set(&image->warning,
                    "the SVG links to other files, which are left out; embed them in it");
}

static const struct container containers[] = {
    {"GIF", "image/gif", "libgdk-pixbuf-2.0-0", .matches = is_gif},
    {"BMP", "image/bmp", "libgdk-pixbuf-2.0-0", .matches = is_bmp,
     .correct_colours = correct_bmp_colours, .is_whole = bmp_is_whole},
    {"PNM", "image/x-portable-anymap", "libgdk-pixbuf-2.0-0", .matches = is_pnm,
     .is_whole = pnm_is_whole},
    {"WebP", "image/webp", "webp-pixbuf-loader", .matches = is_webp, read_webp_details,
     correct_webp_colours, .is_whole = webp_is_whole},
    {"AVIF", "image/avif", "heif-gdk-pixbuf", "libheif-plugin-dav1d", is_avif, read_heif_details,
     correct_heif_colours},
    {"HEIC", "image/heif", "heif-gdk-pixbuf", "libheif-plugin-libde265", is_heic, read_heif_details,
     correct_heif_colours},
    {"SVG", "image/svg+xml", "librsvg2-common", .matches = is_svg, warn_of_svg_links,
     .scalable = true},
};

const struct container *container_of(struct file file)
{
    for (size_t i = 0; i < COUNT_OF(containers); i++)
        if (containers[i].matches(file))
            return &containers[i];
    return NULL;
}
