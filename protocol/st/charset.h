/* The Atari character set, and stand-ins for the characters that it lacks. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* 0 for the codes that Unicode has no character for. */
uint32_t atari_to_unicode(uint8_t code);

/* -1 if the set has no such character. Codes below 128 stand for themselves. */
int atari_from_unicode(uint32_t character);

enum { SUBSTITUTE_SIZE = 4 };

/* Fills `text` with up to three ASCII characters that can stand in: "e" for "é", "..." for "…",
 * nothing for a combining accent, and "?" where nothing is better. */
void ascii_substitute(uint32_t character, char text[SUBSTITUTE_SIZE]);

/* The letter that `base` makes with a combining accent, if the Atari set has it; otherwise 0. */
uint32_t atari_compose(uint32_t base, uint32_t accent);
