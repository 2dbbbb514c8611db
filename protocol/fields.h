/* What the list in <linea/fields.h> says about each field. */
#pragma once

#include "base/names.h"
#include "base/problem.h"

#include <linea/fields.h>

enum field_type { TYPE_BYTE, TYPE_WORD, TYPE_LONG, TYPE_INT, TYPE_NAME };
enum field_access { ACCESS_OWN, ACCESS_SHARED, ACCESS_NOBODY };
enum { NOT_IN_TABLE = INT16_MAX };

struct field {
    const char *name;
    int16_t offset;
    uint8_t type, elements, access;
};

extern const struct field fields[LINEA_FIELD_COUNT];

static inline size_t element_size(const struct field *field)
{
    return field->type == TYPE_BYTE ? 1 : field->type == TYPE_WORD ? 2 : 4;
}

static inline size_t field_size(const struct field *field)
{
    return element_size(field) * field->elements;
}

/* Whether the field holds a colour, which may then be given by name or as #rrggbb. */
static inline bool field_is_colour(enum linea_field field)
{
    return field == LINEA_COLOR || field == LINEA_PAPER || field == LINEA_TEXTFG ||
           field == LINEA_TEXTBG || field == LINEA_V_COL_FG || field == LINEA_V_COL_BG ||
           field == LINEA_M_CDB_FG || field == LINEA_M_CDB_BG;
}

/* One element, from the bytes that the table holds it in. Words are signed. */
int32_t element_value(const struct field *field, const uint8_t *bytes);

/* Whether `value` fits the field, taken as signed or as unsigned. */
bool field_check_fit(const struct field *field, int64_t value, struct problem *problem);
bool field_find(struct slice name, enum linea_field *found, struct problem *problem);
