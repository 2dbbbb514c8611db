#include "client/formats/file.h"

#include <fnmatch.h>
#include <string.h>

bool file_has_mark(struct file file, size_t offset, const char *mark, size_t length)
{
    return file.size >= offset + length && memcmp(file.bytes + offset, mark, length) == 0;
}

uint32_t file_little_endian(struct file file, size_t offset, size_t length)
{
    uint32_t number = 0;
    for (size_t i = 0; offset + length <= file.size && i < length; i++)
        number |= (uint32_t)file.bytes[offset + i] << 8 * i;
    return number;
}

const char *name_without_folder(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *name_extension(const char *name)
{
    const char *dot = strrchr(name_without_folder(name), '.');
    return dot ? dot + 1 : "";
}

bool name_has_extension(const char *name, const char *pattern)
{
    return fnmatch(pattern, name_extension(name), FNM_CASEFOLD | FNM_EXTMATCH) == 0;
}

bool name_is_of_picture(const char *name)
{
    return name_has_extension(name, "@(p[ic][123]|neo|img|ximg|png|jpg|jpeg|jpe|jfif|gif|bmp|tif|"
                                    "tiff|p[bgpn]m|webp|heic|heif|avif|svg|svgz)");
}
