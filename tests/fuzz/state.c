/* The state file: as it comes, and with its sums put right, so that damage reaches further in. */
#include "daemon/state/file.h"
#include "daemon/state/format.h"
#include "tests/fuzz/fuzz.h"

static void mend_sums(uint8_t *file, size_t size)
{
    struct mode mode = header_mode(file);
    struct problem unused;
    size_t fonts_size = min_size(get32(file + AT_FONTS_SIZE), size - HEADER_SIZE);
    put32(file + AT_FONTS_SUM, checksum(0, file + HEADER_SIZE, fonts_size));
    if (mode_check(mode, &unused) && mode_bytes(mode) <= size - HEADER_SIZE - fonts_size)
        put32(file + AT_PIXELS_SUM, pixels_sum(file + HEADER_SIZE + fonts_size, mode));
    put32(file + AT_HEADER_SUM, checksum(0, file, AT_HEADER_SUM));
}

static void use_fonts(struct machine *machine)
{
    struct problem unused;
    for (int i = 0; i < machine->fonts.count; i++)
        if (console_set_font(machine, LINEA_LOADED_FONTS + machine->fonts.loaded[i].offset,
                             &unused))
            vt52_write(&machine->console.vt52, (const uint8_t *)" !ABC~\xff\n", 8);
}

static void restore(const uint8_t *file, size_t size)
{
    struct machine machine;
    struct problem problem;
    const struct mode before = {16, 1, 1};
    require(machine_init(&machine, before, &problem), "it boots");
    if (state_restore_bytes(&machine, file, size, &problem)) {
        use_fonts(&machine);
    } else {
        require_clear_refusal(&problem);
        require(mode_equal(machine.screen.mode, before) && !machine.fonts.count,
                "a damaged file changes nothing");
    }
    machine_free(&machine);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    restore(data, size);
    uint8_t *mended = size >= HEADER_SIZE ? malloc(size) : NULL;
    if (mended) {
        mend_sums(memcpy(mended, data, size), size);
        restore(mended, size);
    }
    free(mended);
    return 0;
}
