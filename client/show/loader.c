#include "client/show/loader.h"

#include "base/files.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static bool same_room(struct room a, struct room b)
{
    return a.size.width == b.size.width && a.size.height == b.size.height && a.fit == b.fit &&
           a.tall_pixels == b.tall_pixels && a.needs_palette == b.needs_palette;
}

/* A pipe changes all the time, and cannot be read again. */
static bool same_content(const struct stat *a, const struct stat *b)
{
    return a->st_ino == b->st_ino &&
           (!S_ISREG(a->st_mode) ||
            (a->st_size == b->st_size && a->st_mtim.tv_sec == b->st_mtim.tv_sec &&
             a->st_mtim.tv_nsec == b->st_mtim.tv_nsec));
}

static bool same_source(const struct slide_source *a, const struct slide_source *b)
{
    return strcmp(a->path, b->path) == 0 && same_content(&a->status, &b->status) &&
           same_room(a->room, b->room);
}

static enum loading request_open_file(struct loader *loader, int file,
                                      const struct slide_source *source, struct problem *problem)
{
    if (loader->slide.image.picture.pixels && same_source(source, &loader->ready))
        return LOADING_DONE;
    if (loader->decoding.process && same_source(source, &loader->under_way))
        return LOADING_UNDER_WAY;
    decoding_cancel(&loader->decoding);
    loader->under_way = *source;
    bool started = decoding_start(&loader->decoding, file, source->path, source->room, problem);
    return started ? LOADING_UNDER_WAY : LOADING_FAILED;
}

enum loading loader_request(struct loader *loader, const char *path, struct room room,
                            struct problem *problem)
{
    struct slide_source source = {.room = room};
    enum loading state = LOADING_FAILED;
    snprintf(source.path, sizeof source.path, "%s", path);
    int file = file_open(path);
    if (file >= 0 && fstat(file, &source.status) == 0)
        state = request_open_file(loader, file, &source, problem);
    else
        problem_set(problem, "%s", strerror(errno));
    if (file >= 0)
        close(file);
    return state;
}

bool loader_finish(struct loader *loader, struct problem *problem)
{
    struct image image;
    if (!decoding_finish(&loader->decoding, &image, problem))
        return false;
    image_free(&loader->slide.image);
    loader->slide.image = image;
    loader->ready = loader->under_way;
    slide_describe(&loader->slide, loader->ready.path, loader->ready.status.st_mtime);
    return true;
}

void loader_clear(struct loader *loader)
{
    decoding_cancel(&loader->decoding);
    image_free(&loader->slide.image);
}
