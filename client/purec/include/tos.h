/* The calls of TOS that Line-A programs lean on, by the names of Pure C and Turbo C. */
#ifndef __TOS
#define __TOS

#include <stddef.h>

#ifndef cdecl
#define cdecl
#endif

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* These addresses stand for the screen in bit_blt(), copy_raster(), Fread(), Fwrite(), fread(),
 * fwrite(), memset(), memcpy() and memmove(). A plain write through them gets a warning. */
void *Physbase(void);
void *Logbase(void);

/* The size of what a pointer points to, if that is short or int; else 0. */
#ifdef __cplusplus
#define LINEA_ELEMENT_SIZE(pointer) 0
#else
/* clang-format off */
#define LINEA_ELEMENT_SIZE(pointer) __extension__ _Generic((pointer),                 \
        short *: 2, const short *: 2, unsigned short *: 2, const unsigned short *: 2, \
        int *: 4, const int *: 4, unsigned *: 4, const unsigned *: 4, default: 0)
/* clang-format on */
#endif

/* -1 keeps any of the three. What the program has stored in a page itself is taken as short, with a
 * warning unless the pointer's type says so. */
void Setscreen(void *logical, void *physical, int resolution);
void linea_tos_screens(void *logical, void *physical, int resolution, int of_short);
#define Setscreen(logical, physical, resolution)                         \
    linea_tos_screens((void *)(logical), (void *)(physical), resolution, \
                      LINEA_ELEMENT_SIZE(logical) == 2 || LINEA_ELEMENT_SIZE(physical) == 2)

/* What <string.h>, <stdio.h>, <stdlib.h> and <sys/mman.h> make of the C library's functions. */
/* NOLINTBEGIN(readability-redundant-declaration): either header may come first */
void *linea_tos_memset(void *to, int byte, size_t length);
void *linea_tos_memmove(void *to, const void *from, size_t length);
unsigned long linea_tos_fread(void *buffer, size_t size, size_t count, void *stream);
unsigned long linea_tos_fwrite(const void *buffer, size_t size, size_t count, void *stream);
void *linea_tos_malloc(size_t size);
void *linea_tos_realloc(void *block, size_t size);
void linea_tos_free(void *block);
int linea_tos_munmap(void *start, size_t length);
/* NOLINTEND(readability-redundant-declaration) */

int Getrez(void);
void Vsync(void);

/* Returns the colour as it was. A negative one changes nothing. */
int Setcolor(int number, int color);

/* Takes 16 colours, as int or as short. Where the pointer's type does not tell, the values do. */
void Setpalette(const void *colors);
void linea_tos_palette(const void *colors, int element_size);
#ifndef __cplusplus
#define Setpalette(colors) linea_tos_palette((const void *)(colors), LINEA_ELEMENT_SIZE(colors))
#endif

/* Bytes of the Atari character set, to the VT52. Device 2 is the console; others are not there. */
int Cconws(const char *text);
void Cconout(int c);
void Bconout(int device, int c);

/* 0 hide, 1 show, 2 blink, 3 steady, 4 set the period, 5 return it. */
int Cursconf(int action, int period);

/* A key has its scan code in bits 16 to 23, and its character in the low byte. */
long Cconin(void); /* echoes */
long Cnecin(void);
long Crawcin(void); /* Ctrl-C does not end the program */
long Bconin(int device);
int Cconis(void); /* -1 if a key waits, else 0 */
int Bconstat(int device);
long Crawio(int c);      /* 0xff: a key or 0, at once. Anything else is written. */
long Kbshift(int state); /* only reads */

typedef struct {
    unsigned char maxlen, actuallen;
    char buffer[255];
} LINE;

void Cconrs(LINE *line);
#define Cconrs(line) Cconrs((LINE *)(line))

/* A failure is one of GEMDOS's negative numbers. */
#define FO_READ 0
#define FO_WRITE 1
#define FO_RW 2
long Fopen(const char *name, int mode);
long Fcreate(const char *name, int attributes);
long Fread(int handle, long count, void *buffer);
long Fwrite(int handle, long count, const void *buffer);
long Fseek(long offset, int handle, int origin);
int Fclose(int handle);
int Fdelete(const char *name);

void *Malloc(long size); /* -1 asks how much there is */
int Mfree(void *block);

void Pterm(int status) __attribute__((noreturn));
void Pterm0(void) __attribute__((noreturn));

/* In the packed form of GEMDOS. */
unsigned Tgettime(void);
unsigned Tgetdate(void);
unsigned long Gettime(void);

long Random(void); /* 24 bits */

/* There is no supervisor mode and no sound. Only Supexec() does anything: it calls the routine. */
long Super(void *stack);
long Supexec(long (*routine)(void));
void Dosound(const void *commands);
#define Super(stack) Super((void *)(stack))
#define Supexec(routine) Supexec((long (*)(void))(void (*)(void))(routine))

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
