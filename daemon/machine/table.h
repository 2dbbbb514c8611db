/* Reading variables. The table that a client sees is made on demand from the real state, so it is
 * always true and costs nothing while nobody looks. */
#pragma once

#include "daemon/machine/session.h"

enum { LARGEST_FIELD = 256 };

/* Writes field_size() bytes, as the table would hold them. Not for FONT. */
void table_read(struct session *session, enum linea_field field, uint8_t *bytes);

/* All TABLE_SIZE bytes. */
uint8_t *table_image(struct session *session);

/* Where the pointer keeps a field that is part of its form or its save block; otherwise NULL. */
uint8_t *pointer_field(struct pointer *pointer, enum linea_field field);
