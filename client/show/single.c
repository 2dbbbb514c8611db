#include "client/show/single.h"

#include "base/log.h"
#include "client/formats/decoding.h"
#include "client/show/projector.h"

#include <sys/stat.h>
#include <unistd.h>

static bool read_slide(int file, const char *path, struct room room, struct slide *slide,
                       struct problem *problem)
{
    struct decoding decoding;
    struct stat status;
    if (!decoding_start(&decoding, file, path, room, problem) ||
        !decoding_finish(&decoding, &slide->image, problem))
        return false;
    if (*slide->image.warning.text)
        log_line("warning: %s: %s", path, slide->image.warning.text);
    slide_describe(slide, path, fstat(file, &status) == 0 ? status.st_mtime : time(NULL));
    return true;
}

bool show_single(struct linea *linea, const struct show_settings *settings, int file,
                 const char *path, struct problem *problem)
{
    struct projector projector = {.settings = settings};
    struct slide slide = {0};
    struct layout layout;
    bool shown = layout_read(linea, settings, &layout, problem) &&
                 layout_check(&layout, settings, problem) &&
                 read_slide(file, path, layout.room, &slide, problem) &&
                 projector_show(&projector, linea, &layout, &slide, true, problem);
    close(file);
    image_free(&slide.image);
    while (shown && projector_is_fading(&projector))
        shown = projector_update(&projector, linea, problem);
    projector_free(&projector);
    return shown;
}
