#include "daemon/input/compose.h"

#include "base/unicode.h"
#include "protocol/st/charset.h"

#include <string.h>

/* For a system without X11's compose files: the dead keys that the Atari set has letters for. */
static struct xkb_compose_table *atari_compose_table(struct xkb_context *context)
{
    static const struct {
        const char *key;
        uint32_t accent, alone;
    } dead[] = {{"grave", 0x300, '`'},  {"acute", 0x301, '\''},    {"circumflex", 0x302, '^'},
                {"tilde", 0x303, '~'},  {"diaeresis", 0x308, '"'}, {"abovering", 0x30a, 0xb0},
                {"cedilla", 0x327, ','}};
    struct buffer rules = {0};
    for (size_t i = 0; i < COUNT_OF(dead); i++) {
        buffer_printf(&rules, "<dead_%s> <space> : U%04X\n", dead[i].key, dead[i].alone);
        for (uint32_t letter = 'A'; letter <= 'z'; letter++)
            if (atari_compose(letter, dead[i].accent))
                buffer_printf(&rules, "<dead_%s> <%c> : U%04X\n", dead[i].key, (int)letter,
                              atari_compose(letter, dead[i].accent));
    }
    const char *text = buffer_string(&rules);
    struct xkb_compose_table *table = xkb_compose_table_new_from_buffer(
        context, text, strlen(text), "C", XKB_COMPOSE_FORMAT_TEXT_V1, 0);
    buffer_free(&rules);
    return table;
}

struct xkb_compose_state *compose_new(struct xkb_context *context)
{
    struct xkb_compose_table *table = xkb_compose_table_new_from_locale(context, "en_US.UTF-8", 0);
    table = table ? table : atari_compose_table(context);
    struct xkb_compose_state *compose = table ? xkb_compose_state_new(table, 0) : NULL;
    xkb_compose_table_unref(table);
    return compose;
}

uint32_t compose_feed(struct xkb_compose_state *compose, xkb_keysym_t symbol, uint32_t alone)
{
    if (xkb_compose_state_feed(compose, symbol) == XKB_COMPOSE_FEED_IGNORED)
        return 0;
    enum xkb_compose_status status = xkb_compose_state_get_status(compose);
    char text[16];
    uint32_t character = 0;
    if (status != XKB_COMPOSE_COMPOSED)
        return status == XKB_COMPOSE_COMPOSING ? 0 : alone;
    if (xkb_compose_state_get_utf8(compose, text, sizeof text) > 0)
        utf8_decode((const uint8_t *)text, strlen(text), &character);
    return character;
}
