/* The host's <stdio.h>, with an fread() and an fwrite() that reach the screen. */
#pragma GCC system_header
#include_next <stdio.h>

#if !defined(__cplusplus) && !defined(LINEA_STDIO_H)
#define LINEA_STDIO_H

/* NOLINTBEGIN(readability-redundant-declaration): <tos.h> need not be included */
unsigned long linea_tos_fread(void *buffer, size_t size, size_t count, void *stream);
unsigned long linea_tos_fwrite(const void *buffer, size_t size, size_t count, void *stream);
/* NOLINTEND(readability-redundant-declaration) */
#define fread linea_tos_fread
#define fwrite linea_tos_fwrite

#endif
