#include "client/formats/file.h"

#include <fnmatch.h>
#include <string.h>

bool file_has_mark(struct file file, size_t offset, const char *mark, size_t length)
{
    return file.size >= offset + length && memcmp(file.bytes + offset, mark, length) == 0;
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
