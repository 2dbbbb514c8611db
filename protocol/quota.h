/* What one client may ask for. docs/limits.md gives the reasons. */
#pragma once

enum {
    LIMIT_LINE = 1 << 20,
    LIMIT_MESSAGE = LIMIT_LINE + 4096, /* any line fits, once it is encoded */
    LIMIT_FIELDS = 255,
    LIMIT_PEEK = 1 << 19,
    LIMIT_TEXT = 1 << 16,
    LIMIT_VERTICES = 32767,
    LIMIT_SPANS = 1 << 17,
    LIMIT_SCREEN_SIDE = 4096,
    LIMIT_BLIT_PLANES = 32,
    LIMIT_BLIT_WORDS = 1 << 19,
    LIMIT_GLYPH_SIDE = 4096,
    LIMIT_GLYPH_PIXELS = 1 << 21,
    LIMIT_FONTS = 64,
    LIMIT_FONT_NAME = 31,
    LIMIT_FONT_HEIGHT = 2048,
    LIMIT_CLIENTS = 256,
    LIMIT_QUEUED_REPLIES = 1 << 18,
    LIMIT_QUEUED_EVENTS = 1024,
    LIMIT_HOLD_MS = 250,
};
