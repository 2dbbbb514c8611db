/* The fonts that clients load for everyone. */
#pragma once

#include "base/names.h"
#include "base/problem.h"
#include "protocol/quota.h"

#include <linea/fields.h>

struct loaded_font {
    char name[LIMIT_FONT_NAME + 1];
    uint32_t offset, size; /* in `memory` */
};

struct fonts {
    uint8_t *memory; /* NULL until the first is loaded */
    struct loaded_font loaded[LIMIT_FONTS];
    int count;
    unsigned revision;
};

enum { LARGEST_OFFSET_TABLE = 2 * (256 + 1) };

/* A packed font is a header, its offset table and its form, one after the other. */
size_t font_offsets_size(const uint8_t *header);
size_t font_form_size(const uint8_t *header);

/* Whether those two sizes can be trusted. */
bool font_check_header(const uint8_t *header, struct problem *problem);

/* The header has been checked, and the other two are as long as it says. */
struct font_parts {
    const uint8_t *header, *offsets, *form;
};

/* Adds a font, in place of any with the same name. */
bool fonts_install(struct fonts *fonts, struct slice name, struct font_parts parts,
                   struct problem *problem);
bool fonts_install_packed(struct fonts *fonts, struct slice name, const uint8_t *packed,
                          size_t size, struct problem *problem);
bool fonts_remove(struct fonts *fonts, struct slice name, struct problem *problem);
void fonts_free(struct fonts *fonts);

/* These take in the system fonts too. A font's address is that of its header; 0 is none. */
uint32_t fonts_find(const struct fonts *fonts, struct slice name);
bool fonts_refuse_unknown(const struct fonts *fonts, struct slice name, struct problem *problem);
const char *fonts_name_at(const struct fonts *fonts, uint32_t address);

/* The bytes at an address in a font that fonts_find() gave. */
uint8_t *fonts_bytes(const struct fonts *fonts, uint32_t address);
