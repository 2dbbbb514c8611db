#include "protocol/fields.h"

#include "protocol/mode.h"

#include <inttypes.h>

#define NONE NOT_IN_TABLE
#define AS_FIELD(name, offset, type, elements, access) \
    {#name, offset, TYPE_##type, elements, ACCESS_##access},
const struct field fields[] = {LINEA_FIELDS(AS_FIELD)};

/* From the documents of 1985 and 1987, the Compendium and Pure C. */
static const struct {
    const char *name;
    enum linea_field field;
} aliases[] = {
    {"COLOUR", LINEA_COLOR},      {"VPLANES", LINEA_PLANES},  {"V_PLANES", LINEA_PLANES},
    {"VWRAP", LINEA_WIDTH},       {"V_LIN_WR", LINEA_WIDTH},  {"WRMODE", LINEA_WMODE},
    {"WRT_MODE", LINEA_WMODE},    {"SRCX", LINEA_SOURCEX},    {"SRCY", LINEA_SOURCEY},
    {"DSTX", LINEA_DESTX},        {"DSTY", LINEA_DESTY},      {"LITEMSK", LINEA_LITEMASK},
    {"SKEWMSK", LINEA_SKEWMASK},  {"PATMASK", LINEA_PATMSK},  {"LN_MASK", LINEA_LNMASK},
    {"FG_BP_1", LINEA_COLBIT0},   {"FG_BP_2", LINEA_COLBIT1}, {"FG_BP_3", LINEA_COLBIT2},
    {"FG_BP_4", LINEA_COLBIT3},   {"MULTIFILL", LINEA_MFILL}, {"V_CUR_OFF", LINEA_V_CUR_OF},
    {"HIDE_CNT", LINEA_M_HID_CT},
};

int32_t element_value(const struct field *field, const uint8_t *bytes)
{
    size_t size = element_size(field);
    return size == 1 ? *bytes : size == 2 ? word_at(bytes, 0) : (int32_t)get32(bytes);
}

bool field_check_fit(const struct field *field, int64_t value, struct problem *problem)
{
    if (value > UINT16_MAX && value <= ALL_RGB &&
        field_is_colour((enum linea_field)(field - fields)))
        return refuse(problem, "%s=%d does not fit a palette index; for that colour write %s=#%06x",
                      field->name, (int)value, field->name, (unsigned)value);
    int64_t values = (int64_t)1 << 8 * element_size(field);
    return (value >= -values / 2 && value < values) ||
           refuse(problem, "%s=%" PRId64 " does not fit: it takes %" PRId64 " to %" PRId64,
                  field->name, value, -values / 2, values - 1);
}

bool field_find(struct slice name, enum linea_field *found, struct problem *problem)
{
    for (int i = 0; i < LINEA_FIELD_COUNT; i++) {
        bool same_initial = name.length && (name.text[0] & ~0x20) == fields[i].name[0];
        if (same_initial && slice_is(name, fields[i].name)) {
            *found = i;
            return true;
        }
    }
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        if (slice_is(name, aliases[i].name)) {
            *found = aliases[i].field;
            return true;
        }
    }
    if (slice_is(name, "FACE") || slice_is(name, "SIZE") || slice_is(name, "ALIGN") ||
        slice_is(name, "VALIGN"))
        return refuse(problem, "unknown field %.*s; it belongs on the line of a `label`",
                      SLICE(name));
    struct suggestion suggestion = {.word = name};
    for (int i = 0; i < LINEA_FIELD_COUNT; i++)
        suggestion_consider(&suggestion, fields[i].name);
    for (size_t i = 0; i < COUNT_OF(aliases); i++)
        suggestion_consider(&suggestion, aliases[i].name);
    if (suggestion.best)
        return refuse(problem, "unknown field %.*s; did you mean %s?", SLICE(name),
                      suggestion.best);
    return refuse(problem, "unknown field %.*s; `linea fields` lists them", SLICE(name));
}
