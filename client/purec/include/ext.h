/* The part of Pure C's <ext.h> that graphics programs use. */
#ifndef __EXT
#define __EXT

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

int getch(void);
int getche(void); /* echoes */
int putch(int c);
int kbhit(void);

void delay(unsigned long milliseconds);
long filelength(int handle);

#pragma GCC visibility pop

unsigned sleep(unsigned seconds); /* NOLINT(readability-redundant-declaration): the host's own */

#ifdef __cplusplus
}
#endif
#endif
