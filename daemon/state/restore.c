/* Reading the state file. */
#include "base/files.h"
#include "daemon/state/file.h"
#include "daemon/state/format.h"

#include <errno.h>

static bool check_header(const uint8_t *bytes, size_t size, struct mode *mode,
                         struct problem *problem)
{
    if (size < AT_WIDTH || memcmp(bytes, STATE_MAGIC, AT_VERSION) != 0)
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
    enum { LARGEST_FILE = 96 << 20 };
    struct buffer file = {0};
    enum state_result result = STATE_RESTORED;
    if (!file_read(path, LARGEST_FILE, &file, problem))
        result = errno == EFBIG ? STATE_DAMAGED : STATE_UNREADABLE;
    else if (!state_restore_bytes(machine, buffer_bytes(&file), buffer_length(&file), problem))
        result = STATE_DAMAGED;
    buffer_free(&file);
    return result;
}
