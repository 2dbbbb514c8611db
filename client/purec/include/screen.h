/* The VT52's sequences, by the names of Pure C's <screen.h>. */
#ifndef __SCREEN
#define __SCREEN

#include <tos.h>

#define Bell() Cconout(7)
#define Tab() Cconout(9)
#define Line_feed() Cconout(10)
#define Return() Cconout(13)
#define Next_line() Cconws("\r\n")

#define LINEA_ESCAPE(letter) Cconws("\033" #letter)
#define Cur_up() LINEA_ESCAPE(A)
#define Cur_down() LINEA_ESCAPE(B)
#define Cur_right() LINEA_ESCAPE(C)
#define Cur_left() LINEA_ESCAPE(D)
#define Cur_home() LINEA_ESCAPE(H)
#define Goto_pos(row, column) (LINEA_ESCAPE(Y), Cconout(32 + (row)), Cconout(32 + (column)))
#define Save_pos() LINEA_ESCAPE(j)
#define Load_pos() LINEA_ESCAPE(k)

#define Clear_home() LINEA_ESCAPE(E)
#define Clear_up() LINEA_ESCAPE(d)
#define Clear_down() LINEA_ESCAPE(J)
#define Clear_sol() LINEA_ESCAPE(o)
#define Clear_eol() LINEA_ESCAPE(K)
#define Clear_line() LINEA_ESCAPE(l)
#define Scroll_up() LINEA_ESCAPE(I)
#define Ins_line() LINEA_ESCAPE(L)
#define Del_line() LINEA_ESCAPE(M)

#define Ink(color) (LINEA_ESCAPE(b), Cconout(color))
#define Paper(color) (LINEA_ESCAPE(c), Cconout(color))
#define Rev_on() LINEA_ESCAPE(p)
#define Rev_off() LINEA_ESCAPE(q)
#define Wrap_on() LINEA_ESCAPE(v)
#define Wrap_off() LINEA_ESCAPE(w)

#define Cur_off() Cursconf(0, 0)
#define Cur_on() Cursconf(1, 0)
#define Blink_on() Cursconf(2, 0)
#define Blink_off() Cursconf(3, 0)
#define Set_blink(period) Cursconf(4, period)
#define Get_blink() Cursconf(5, 0)

#endif
