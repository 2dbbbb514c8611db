/* The connection that draws, and what comes before and after each call. */
#pragma once

#include "client/purec/messages.h"

#include <linea/client.h>

void session_start(void);

/* Each call lies between these two. The daemon learns what the program has written to the tables
 * before it, and has the call after it. */
struct linea *session_enter(void);
void session_leave(int result);

/* In place of session_leave(), after a call that has drawn: on rows y1 to y2 of the logical screen,
 * anywhere on it, or from an address of the daemon on. */
void session_leave_rows(int result, int y1, int y2);
void session_leave_logical(int result);
void session_leave_bytes(int result, uint32_t address, size_t length);

/* Keeps other threads' calls out, and needs no daemon. */
void session_lock(void);
void session_unlock(void);

/* On an ST, sprites that move just after Vsync() are back before the beam comes. Here the frame is
 * held instead: until the next Vsync(), or until that is overdue. */
int session_await_refresh(void);
void session_hold_frame(void);

bool on_st_console(void);
