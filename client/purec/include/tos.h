/* The calls of TOS that Line-A programs lean on, by the names of Pure C and Turbo C. */
#ifndef __TOS
#define __TOS

#ifndef cdecl
#define cdecl
#endif

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* These addresses stand for the screen in bit_blt() and copy_raster(). They hold no pixels. */
void *Physbase(void);
void *Logbase(void);

int Getrez(void);
void Vsync(void);

/* Returns the colour as it was. A negative one changes nothing. */
int Setcolor(int number, int color);

/* Takes 16 colours, as int or as short. Where the pointer's type does not tell, the values do. */
void Setpalette(const void *colors);
void linea_tos_palette(const void *colors, int element_size);
#ifndef __cplusplus
/* clang-format off */
#define Setpalette(colors)                                                          \
    linea_tos_palette((const void *)(colors), __extension__ _Generic((colors),      \
        short *: 2, const short *: 2, unsigned short *: 2, const unsigned short *: 2, \
        int *: 4, const int *: 4, unsigned *: 4, const unsigned *: 4, default: 0))
/* clang-format on */
#endif

/* Bytes of the Atari character set, to the VT52. Device 2 is the console; others are not there. */
int Cconws(const char *text);
void Cconout(int c);
void Bconout(int device, int c);

/* A key has its scan code in bits 16 to 23, and its character in the low byte. */
long Cconin(void); /* echoes */
long Cnecin(void);
long Crawcin(void); /* Ctrl-C does not end the program */
long Bconin(int device);
int Cconis(void); /* -1 if a key waits, else 0 */
int Bconstat(int device);

long Random(void); /* 24 bits */

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
