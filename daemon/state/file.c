#include "daemon/state/file.h"

#include "base/buffer.h"
#include "base/files.h"
#include "daemon/state/format.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const uint8_t magic[8] = "LINEAD\r\n";

static bool check_header(const uint8_t *bytes, size_t size, struct mode *mode,
                         struct problem *problem)
{
    if (size < AT_WIDTH || memcmp(bytes, magic, sizeof magic) != 0)
        return refuse(problem, "it does not start as a state file does");
    if (get32(bytes + AT_VERSION) != STATE_VERSION)
        return refuse(problem, "it has version %u, and this linead knows %d",
                      (unsigned)get32(bytes + AT_VERSION), STATE_VERSION);
    if (size < HEADER_SIZE || checksum(0, bytes, AT_HEADER_SUM) != get32(bytes + AT_HEADER_SUM))
        return refuse(problem, "its header is cut short or damaged");
    *mode = header_mode(bytes);
    return mode_check(*mode, problem);
}

static bool check_pixels(const uint8_t *header, const uint8_t *pixels, size_t size,
                         struct mode mode, struct problem *problem)
{
    if (get16(header + AT_WRITING))
        return true;
    if (size != mode_bytes(mode))
        return refuse(problem, "it has %zu bytes of pixels, not %zu", size, mode_bytes(mode));
    return pixels_sum(pixels, mode) == get32(header + AT_PIXELS_SUM) ||
           refuse(problem, "its pixels are damaged");
}

static bool restore_fonts(struct fonts *fonts, const uint8_t *at, size_t size,
                          struct problem *problem)
{
    while (size) {
        if (size < FONT_RECORD || get32(at + NAME_SIZE) > size - FONT_RECORD)
            return refuse(problem, "one of its fonts is cut short");
        size_t length = get32(at + NAME_SIZE);
        struct slice name = {(const char *)at, strnlen((const char *)at, NAME_SIZE)};
        if (!fonts_install_packed(fonts, name, at + FONT_RECORD, length, problem))
            return false;
        at += FONT_RECORD + length;
        size -= FONT_RECORD + length;
    }
    return true;
}

bool state_restore_bytes(struct machine *machine, const uint8_t *bytes, size_t size,
                         struct problem *problem)
{
    struct mode mode;
    if (!check_header(bytes, size, &mode, problem))
        return false;
    size_t fonts_size = get32(bytes + AT_FONTS_SIZE);
    if (fonts_size > size - HEADER_SIZE ||
        checksum(0, bytes + HEADER_SIZE, fonts_size) != get32(bytes + AT_FONTS_SUM))
        return refuse(problem, "its fonts are cut short or damaged");
    const uint8_t *pixels = bytes + HEADER_SIZE + fonts_size;
    size_t pixels_size = size - HEADER_SIZE - fonts_size;
    if (!check_pixels(bytes, pixels, pixels_size, mode, problem))
        return false;
    if (!restore_fonts(&machine->fonts, bytes + HEADER_SIZE, fonts_size, problem) ||
        !machine_boot(machine, mode, problem)) {
        fonts_free(&machine->fonts);
        return false;
    }
    memcpy(machine->screen.form.base, pixels, min_size(pixels_size, mode_bytes(mode)));
    for (int i = 0; i < PALETTE_SIZE; i++)
        machine->screen.palette[i] = get_rgb(bytes + AT_PALETTE + 3 * i);
    return true;
}

enum state_result state_restore(struct machine *machine, const char *path, struct problem *problem)
{
    enum { LARGEST_FILE = 40 << 20 };
    struct stat status;
    if (stat(path, &status) < 0 && errno == ENOENT)
        return STATE_MISSING;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        problem_set(problem, "it is not a regular file");
        return STATE_UNREADABLE;
    }
    struct buffer file = {0};
    enum state_result result = STATE_RESTORED;
    if (!file_read(path, LARGEST_FILE, &file, problem))
        result = errno == EFBIG ? STATE_DAMAGED : STATE_UNREADABLE;
    else if (!state_restore_bytes(machine, buffer_bytes(&file), buffer_length(&file), problem))
        result = STATE_DAMAGED;
    buffer_free(&file);
    return result;
}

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
    memcpy(header, magic, sizeof magic);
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
        for (int y = box.top; y <= box.bottom; y++)
            file->row_sums[y] = row_sum(screen->form.base, pitch, y);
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

/* Beside the old file, which stays whole until the new one takes its name. */
static bool write_anew(struct state_file *file, const struct screen *screen,
                       const struct fonts *fonts)
{
    char temporary[PATH_MAX];
    snprintf(temporary, sizeof temporary, "%s.new", file->path);
    state_close(file);
    unlink(temporary);
    file->fd = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    file->mode = (struct mode){0};
    if (file->fd >= 0 && write_fonts(file, fonts) &&
        write_pixels(file, screen, &(struct damage){0}) && rename(temporary, file->path) == 0)
        return true;
    int cause = errno;
    unlink(temporary);
    errno = cause;
    return false;
}

bool state_save(struct state_file *file, const struct screen *screen, const struct fonts *fonts,
                const struct damage *changed, struct problem *problem)
{
    bool current = file->fd >= 0 && file->fonts_revision == fonts->revision;
    if (current ? !changed->count || write_pixels(file, screen, changed)
                : write_anew(file, screen, fonts))
        return true;
    problem_set(problem, "cannot write the state file %s: %s", file->path, strerror(errno));
    state_close(file);
    return false;
}

void state_close(struct state_file *file)
{
    if (file->fd >= 0)
        close(file->fd);
    file->fd = -1;
}
