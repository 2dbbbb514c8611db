/* The connection that draws, and the daemon's copy of Linea. */
#pragma once

#include "base/basics.h"

#include <linea.h>
#include <linea/client.h>

/* Not the exported pointer, which a program is free to change. */
extern LINEA table;

/* The planes above the fourth have no fg_bp, so their ink is kept here. */
extern int upper_ink;

/* These end the program with a message if the daemon is not there, since Line-A calls cannot fail.
 * A refusal is only reported. */
struct linea *connect_or_end(void);
void check(struct linea *connection, int result);
void warn(const char *text);

void session_start(void);

/* Each call lies between these two. The daemon learns what the program has written to the tables
 * before it, and has the call after it. */
struct linea *session_enter(void);
void session_leave(int result);

/* Has the daemon use other values than the program's, for this call. */
void session_send(const LINEA *values, int ink_above);

/* Brings TOS's side effects on these variables into Linea. */
int session_read_back(const enum linea_field *list, size_t count);
#define READ_BACK(...)                                         \
    session_read_back((const enum linea_field[]){__VA_ARGS__}, \
                      sizeof((enum linea_field[]){__VA_ARGS__}) / sizeof(enum linea_field))

/* On an ST, sprites that move just after Vsync() are back before the beam comes. Here the frame is
 * held instead: until the next Vsync(), or until that is overdue. */
int session_await_refresh(void);
void session_hold_frame(void);
void session_end_late_hold(void); /* from any thread */

int session_send_pattern(void);
void session_forget_ink(void); /* after anything that has set COLOR */
void session_note_mode(void);  /* from any thread */
int session_follow_mode(void);

int never_abort(void); /* what fill_abort starts as */
bool on_st_console(void);
