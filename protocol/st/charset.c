#include "protocol/st/charset.h"

#include "base/basics.h"

#include <uchar.h>

/* Hebrew is written in escapes so that editors leave its order alone. */
static const char16_t controls[32] = u"\0⇧⇩⇨⇦\0\0\0✓\0\0♪";
static const char16_t upper_half[] =
    u"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥ßƒáíóúñÑªº¿⌐¬½¼¡«»ãõØøœŒÀÃÕ¨´†¶©®™ĳĲ"
    u"\u05d0\u05d1\u05d2\u05d3\u05d4\u05d5\u05d6\u05d7\u05d8\u05d9\u05db\u05dc\u05de\u05e0"
    u"\u05e1\u05e2\u05e4\u05e6\u05e7\u05e8\u05e9\u05ea\u05df\u05da\u05dd\u05e3\u05e5"
    u"§∧∞αβΓπΣσµτΦΘΩδ∮φ∈∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²³¯";
_Static_assert(COUNT_OF(upper_half) == 128 + 1, "one character for each code from 128");

enum { DELTA_CODE = 0x7f, DELTA = 0x394 };

/* Each character of the first string is drawn as the one below it. */
static const char16_t twins[2][24] = {
    u"↑↓→←⬆⬇➡⬅✔♫μ\u2126∆⌂∑•●⋅ϕε∊˚ϐ",
    u"⇧⇩⇨⇦⇧⇩⇨⇦✓♪µΩΔΔΣ∙∙·φ∈∈°β",
};

uint32_t atari_to_unicode(uint8_t code)
{
    if (code == DELTA_CODE)
        return DELTA;
    return code < 32 ? controls[code] : code < 128 ? code : upper_half[code - 128];
}

static int place_in(const char16_t *list, size_t length, uint32_t character)
{
    for (size_t i = 0; i < length; i++)
        if (list[i] == character)
            return (int)i;
    return -1;
}

int atari_from_unicode(uint32_t character)
{
    if (character < 128)
        return (int)character;
    int place = place_in(twins[0], COUNT_OF(twins[0]), character);
    if (place >= 0)
        character = twins[1][place];
    if (character == DELTA)
        return DELTA_CODE;
    place = place_in(upper_half, 128, character);
    return place >= 0 ? 128 + place : place_in(controls, COUNT_OF(controls), character);
}

/* The letter under each character from U+00C0 to U+017F. */
static const char latin_letters[] =
    "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy"
    "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL"
    "lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";
_Static_assert(sizeof latin_letters == 0x180 - 0xc0 + 1, "one letter for each character");

static const struct {
    const char16_t *characters;
    const char *text;
} stand_ins[] = {
    {u"‘’‚‛′´ʼ", "'"},
    {u"“”„‟″«»¨", "\""},
    {u"‐‑‒–—―−─━┄┅┈┉╌╍╴╶╸╺⎺⎻⎼⎽¯", "-"},
    {u"│┃┆┇┊┋╎╏║╵╷╹╻¦", "|"},
    {u"═≡", "="},
    {u"‹←⇦◀◄◂❮≤", "<"},
    {u"›→⇨▶►▸❯➜↳≥", ">"},
    {u"↑⇧▲▴ˆ∧", "^"},
    {u"↓⇩▼▾✓✔√", "v"},
    {u"•●∙◆♦★☆✱‣", "*"},
    {u"○◦◯◇□°º", "o"},
    {u"✗✘✕✖", "x"},
    {u"■▪▮", "#"},
    {u"·⋅", "."},
    {u"˜≈", "~"},
    {u"⁄∕╱", "/"},
    {u"╲", "\\"},
    {u"†‡", "+"},
    {u"¡⚠", "!"},
    {u"¹", "1"},
    {u"²", "2"},
    {u"³", "3"},
    {u"µμ", "u"},
    {u"¸", ","},
    {u"\u00a0\u202f\u205f\u3000", " "},
    {u"\u00ad\ufeff\u2060", ""},
    {u"…", "..."},
    {u"€", "EUR"},
    {u"£", "GBP"},
    {u"©", "(c)"},
    {u"®", "(R)"},
    {u"™", "TM"},
    {u"ß", "ss"},
    {u"æ", "ae"},
    {u"Æ", "AE"},
    {u"œ", "oe"},
    {u"Œ", "OE"},
    {u"ﬁ", "fi"},
    {u"ﬂ", "fl"},
    {u"½", "1/2"},
    {u"¼", "1/4"},
    {u"¾", "3/4"},
    {u"±", "+-"},
    {u"≠", "!="},
};

static const struct {
    uint32_t first, last;
    const char *text;
} stand_ins_by_range[] = {
    {0x0300, 0x036f, ""},  /* combining accents */
    {0x2000, 0x200a, " "}, /* spaces of many widths */
    {0x200b, 0x200f, ""},  /* joiners and direction marks */
    {0x2500, 0x257f, "+"}, /* the corners and crossings of boxes */
    {0x2580, 0x259f, "#"}, /* blocks and shades */
    {0x2800, 0x28ff, ":"}, /* Braille, which spinners and graphs use */
    {0xfe00, 0xfe0f, ""},  /* variation selectors */
};

static const char *listed_stand_in(uint32_t character)
{
    for (size_t i = 0; i < COUNT_OF(stand_ins); i++)
        for (const char16_t *at = stand_ins[i].characters; *at; at++)
            if (*at == character)
                return stand_ins[i].text;
    for (size_t i = 0; i < COUNT_OF(stand_ins_by_range); i++)
        if (character >= stand_ins_by_range[i].first && character <= stand_ins_by_range[i].last)
            return stand_ins_by_range[i].text;
    return NULL;
}

void ascii_substitute(uint32_t character, char text[SUBSTITUTE_SIZE])
{
    enum { FULL_WIDTH_OFFSET = 0xfee0 };
    const char *listed = listed_stand_in(character);
    size_t length = 0;
    if (listed)
        for (; listed[length]; length++)
            text[length] = listed[length];
    else if (character >= 0xc0 && character < 0x180)
        text[length++] = latin_letters[character - 0xc0];
    else if (character > FULL_WIDTH_OFFSET + ' ' && character <= FULL_WIDTH_OFFSET + '~')
        text[length++] = (char)(character - FULL_WIDTH_OFFSET);
    else
        text[length++] = '?';
    text[length] = 0;
}

uint32_t atari_compose(uint32_t base, uint32_t accent)
{
    static const struct {
        uint32_t accent;
        const char16_t *letters;
    } accented[] = {
        {0x300, u"àèìòùÀ"},    {0x301, u"áéíóúÉ"}, {0x302, u"âêîôû"}, {0x303, u"ãõñÃÕÑ"},
        {0x308, u"äëïöüÿÄÖÜ"}, {0x30a, u"åÅ"},     {0x327, u"çÇ"},
    };
    for (size_t i = 0; i < COUNT_OF(accented); i++)
        for (const char16_t *at = accented[i].letters; *at && accented[i].accent == accent; at++)
            if ((uint32_t)latin_letters[*at - 0xc0] == base)
                return *at;
    return 0;
}
