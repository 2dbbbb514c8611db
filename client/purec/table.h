/* Linea, and what the daemon has been told of it. */
#pragma once

#include <linea.h>
#include <linea/client.h>

/* Not the exported pointer, which a program is free to change. */
extern LINEA table;

/* The planes above the fourth have no fg_bp, so their ink is kept here. */
extern int upper_ink;

extern FONT_HDR *text_font; /* of text_blt() */

/* All that follows goes through this connection. */
int table_start(struct linea *connection);

/* Sets the four fg_bp. */
void set_ink(LINEA *values, int color);
void table_use_font(FONT_HDR *font);

/* Sends those of `values` that the daemon lacks. They need not be the program's. */
void table_send(const LINEA *values, int ink_above);
int table_send_pattern(void);
void table_forget_ink(void); /* after anything that has set COLOR */

/* Brings TOS's side effects on these variables into Linea. */
int table_read_back(const enum linea_field *list, size_t count);
#define READ_BACK(...)                                       \
    table_read_back((const enum linea_field[]){__VA_ARGS__}, \
                    sizeof((enum linea_field[]){__VA_ARGS__}) / sizeof(enum linea_field))

/* Reads what a change of mode has reset. Any thread may note a change, for table_catch_up(). */
int table_follow_mode(void);
void table_note_mode(void);
int table_catch_up(void);

int never_abort(void); /* what fill_abort starts as */
