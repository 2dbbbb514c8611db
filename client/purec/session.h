/* The connection that draws, and the daemon's copy of Linea. */
#pragma once

#include "client/purec/messages.h"

#include <linea.h>
#include <linea/client.h>

/* Not the exported pointer, which a program is free to change. */
extern LINEA table;

/* The planes above the fourth have no fg_bp, so their ink is kept here. */
extern int upper_ink;

void session_start(void);

/* Each call lies between these two. The daemon learns what the program has written to the tables
 * before it, and has the call after it. */
struct linea *session_enter(void);
void session_leave(int result);

/* Keeps other threads' calls out, and needs no daemon. */
void session_lock(void);
void session_unlock(void);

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

/* For the other thread: ends a late hold and looks for plain writes, unless a call is under way. */
void session_look_after(void);

int session_send_pattern(void);
void session_forget_ink(void); /* after anything that has set COLOR */
void session_note_mode(void);  /* from any thread */
int session_follow_mode(void);

int never_abort(void); /* what fill_abort starts as */
bool on_st_console(void);
