/* The host's <string.h>, with block functions that reach the screen. */
#pragma GCC system_header
#include_next <string.h>

#if !defined(__cplusplus) && !defined(LINEA_STRING_H)
#define LINEA_STRING_H

/* NOLINTBEGIN(readability-redundant-declaration): <tos.h> need not be included */
void *linea_tos_memset(void *to, int byte, size_t length);
void *linea_tos_memmove(void *to, const void *from, size_t length);
/* NOLINTEND(readability-redundant-declaration) */
#define memset linea_tos_memset
#define memcpy linea_tos_memmove
#define memmove linea_tos_memmove

#endif
