/* The type names of Pure C's <portab.h>. A WORD is an int, as everywhere in <linea.h>. */
#ifndef __PORTAB__
#define __PORTAB__

#include <stddef.h>

#define BYTE signed char
#define UBYTE unsigned char
#define WORD int
#define UWORD unsigned int
#define LONG long
#define ULONG unsigned long
#define BOOLEAN int
#define VOID void

#define CDECL
#define CONST const
#define EXTERN extern
#define GLOBAL
#define LOCAL static
#define MLOCAL static
#define REG register

#ifndef TRUE
#define TRUE 1
#define FALSE 0
#endif

#endif
