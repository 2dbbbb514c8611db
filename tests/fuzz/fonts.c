/* Every font reader. The first byte is the size for a scalable font. */
#include "client/formats/fonts/typeface.h"
#include "protocol/quota.h"
#include "tests/fuzz/fuzz.h"

static void check(const struct linea_font *font)
{
    require(font->first >= 0 && font->first <= font->last && font->last < CHARACTERS,
            "codes are bytes");
    require(font->height >= 1 && font->height <= LIMIT_FONT_HEIGHT && font->form_width >= 1,
            "the daemon can take the form");
    for (int i = 0; i <= font->last - font->first; i++)
        require(font->offsets[i] <= font->offsets[i + 1] &&
                    font->offsets[i + 1] <= 8 * font->form_width,
                "glyphs lie in the form");
    volatile uint8_t last = font->form[(size_t)font->form_width * (size_t)font->height - 1];
    (void)last; /* for ASan to check */
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct typeface typeface;
    struct problem problem;
    if (!size)
        return -1;
    if (typeface_decode((struct file){data + 1, size - 1, "a.fnt"}, data[0] % 32, &typeface,
                        &problem)) {
        check(&typeface.font);
        typeface_free(&typeface);
    } else {
        require_clear_refusal(&problem);
    }
    return 0;
}
