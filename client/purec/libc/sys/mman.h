/* The host's <sys/mman.h>, with a munmap() that knows of screens. */
#pragma GCC system_header
#include_next <sys/mman.h>

#if !defined(__cplusplus) && !defined(LINEA_MMAN_H)
#define LINEA_MMAN_H

/* NOLINTNEXTLINE(readability-redundant-declaration): <tos.h> need not be included */
int linea_tos_munmap(void *start, size_t length);
#define munmap linea_tos_munmap

#endif
