/* Writing the state file. */
#include "base/files.h"
#include "daemon/state/file.h"
#include "daemon/state/format.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/file.h>
#include <unistd.h>

static bool write_at(int fd, const uint8_t *bytes, size_t size, size_t offset)
{
    return lseek(fd, (off_t)offset, SEEK_SET) >= 0 && write_all(fd, bytes, size);
}

/* One write within one page, which a kill cannot tear. */
static bool write_header(const struct state_file *file, const struct screen *screen, bool writing)
{
    uint8_t header[HEADER_SIZE];
    uint32_t sum = 0;
    for (int y = 0; y < screen->mode.height; y++)
        sum += file->row_sums[y];
    memcpy(header, STATE_MAGIC, AT_VERSION);
    put32(header + AT_VERSION, STATE_VERSION);
    put16(header + AT_WIDTH, (uint32_t)screen->mode.width);
    put16(header + AT_HEIGHT, (uint32_t)screen->mode.height);
    put16(header + AT_PLANES, (uint32_t)screen->mode.planes);
    put16(header + AT_WRITING, writing);
    put32(header + AT_FONTS_SIZE, file->fonts_size);
    put32(header + AT_FONTS_SUM, file->fonts_sum);
    put32(header + AT_PIXELS_SUM, sum);
    for (int i = 0; i < PALETTE_SIZE; i++)
        put_rgb(header + AT_PALETTE + 3 * i, screen->palette[i]);
    put32(header + AT_HEADER_SUM, checksum(0, header, AT_HEADER_SUM));
    return write_at(file->fd, header, sizeof header, 0);
}

static bool write_pixels(struct state_file *file, const struct screen *screen,
                         const struct damage *changed)
{
    size_t start = HEADER_SIZE + file->fonts_size, pitch = (size_t)screen->form.pitch;
    struct damage rows = {0};
    for (int i = 0; i < changed->count; i++)
        damage_add(&rows, (struct box){0, changed->boxes[i].top, 0, changed->boxes[i].bottom});
    if (!write_header(file, screen, true))
        return false;
    if (!mode_equal(file->mode, screen->mode)) {
        rows = (struct damage){1, {screen_box(screen)}};
        file->mode = screen->mode;
        if (ftruncate(file->fd, (off_t)start) < 0)
            return false;
    }
    for (int i = 0; i < rows.count; i++) {
        struct box box = box_meet(rows.boxes[i], screen_box(screen));
        if (box_is_empty(box))
            continue;
        sum_rows(file->row_sums, screen->form.base, pitch, box.top, box.bottom);
        if (!write_at(file->fd, form_group(&screen->form, 0, box.top),
                      (size_t)box_height(box) * pitch, start + (size_t)box.top * pitch))
            return false;
    }
    return write_header(file, screen, false);
}

static bool write_fonts(struct state_file *file, const struct fonts *fonts)
{
    struct buffer all = {0};
    for (int i = 0; i < fonts->count; i++) {
        const struct loaded_font *font = &fonts->loaded[i];
        buffer_add(&all, font->name, NAME_SIZE);
        buffer_add32(&all, font->size);
        buffer_add(&all, fonts->memory + font->offset, font->size);
    }
    file->fonts_revision = fonts->revision;
    file->fonts_size = (uint32_t)buffer_length(&all);
    file->fonts_sum = checksum(0, buffer_bytes(&all), file->fonts_size);
    bool written =
        !all.failed && write_at(file->fd, buffer_bytes(&all), file->fonts_size, HEADER_SIZE);
    buffer_free(&all);
    return written;
}

/* Beside the old file, which stays whole and locked until the new one, locked too, has its name. */
static bool write_anew(struct state_file *file, const struct screen *screen,
                       const struct fonts *fonts)
{
    char temporary[sizeof file->path + sizeof ".new"];
    int old = file->fd;
    snprintf(temporary, sizeof temporary, "%s.new", file->path);
    unlink(temporary);
    file->fd = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    file->mode = (struct mode){0};
    if (file->fd >= 0 && flock(file->fd, LOCK_EX | LOCK_NB) == 0 && write_fonts(file, fonts) &&
        write_pixels(file, screen, &(struct damage){0}) && rename(temporary, file->path) == 0) {
        close(old);
        return true;
    }
    int cause = errno;
    unlink(temporary);
    if (file->fd >= 0)
        close(file->fd);
    file->fd = old;
    errno = cause;
    return false;
}

bool state_save(struct state_file *file, const struct screen *screen, const struct fonts *fonts,
                const struct damage *changed, struct problem *problem)
{
    if (file->is_whole && file->fonts_revision == fonts->revision)
        file->is_whole = !changed->count || write_pixels(file, screen, changed);
    else
        file->is_whole = write_anew(file, screen, fonts);
    return file->is_whole ||
           refuse(problem, "cannot write the state file %s: %s", file->path, strerror(errno));
}
