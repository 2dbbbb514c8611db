/* The host's <stdlib.h>, with Pure C's random numbers and conversions, a malloc() that clears,
 * and a realloc() and free() that know of screens. */
#pragma GCC system_header
#include_next <stdlib.h>

#if !defined(__cplusplus) && !defined(LINEA_STDLIB_H)
#define LINEA_STDLIB_H

/* NOLINTBEGIN(readability-redundant-declaration): <tos.h> need not be included */
void *linea_tos_malloc(size_t size);
void *linea_tos_realloc(void *block, size_t size);
void linea_tos_free(void *block);
/* NOLINTEND(readability-redundant-declaration) */
#define malloc linea_tos_malloc
#define realloc linea_tos_realloc
#define free linea_tos_free

#undef RAND_MAX
#define RAND_MAX 32767

static __inline__ int linea_tos_rand(void)
{
    return rand() & RAND_MAX;
}

/* With no limit, it is the host's. */
static __inline__ int linea_tos_random(int limit)
{
    return limit ? linea_tos_rand() % limit : (int)random();
}

#define rand linea_tos_rand
#define random(...) linea_tos_random(__VA_ARGS__ + 0)

static __inline__ char *ultoa(unsigned long value, char *text, int base)
{
    unsigned long rest = value;
    char *at = text;
    do
        at++;
    while (rest /= base);
    for (*at = 0; at > text; value /= base)
        *--at = "0123456789abcdefghijklmnopqrstuvwxyz"[value % base];
    return text;
}

/* Only decimal numbers have a sign. */
static __inline__ char *ltoa(long value, char *text, int base)
{
    int minus = value < 0 && base == 10;
    *text = '-';
    ultoa(minus ? -(unsigned long)value : value & 0xffffffffUL, text + minus, base);
    return text;
}

static __inline__ char *itoa(int value, char *text, int base)
{
    return ltoa(base == 10 ? value : value & 0xffff, text, base);
}

#endif
