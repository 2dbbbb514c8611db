/* The keys that wait to be read. Any thread may call these. */
#pragma once

#include <linea/fields.h>
#include <stdbool.h>

/* As TOS gives a key: the scan code in bits 16 to 23, and an Atari character in the low byte. */
long key_code(int scan, int text);

void key_queue_add(long code);
void key_queue_take(const struct linea_event *event);

bool key_queue_has_key(void);
long key_queue_next(void);     /* waits for one */
int key_queue_modifiers(void); /* of the latest event */
