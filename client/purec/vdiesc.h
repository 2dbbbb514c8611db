/* Vdiesc, kept in step with the daemon through a connection of its own. Any thread may call these.
 */
#pragma once

#include "protocol/mode.h"

#include <linea.h>
#include <linea/client.h>

enum { DEVICE_COLOURS = 13 }; /* a place in dev_tab */

extern VDIESC vdiesc;

void vdiesc_start(void);

/* As the daemon has it, whatever the program has written over it. */
struct mode vdiesc_mode(void);

/* The members that point into the screen do so from here on. */
void vdiesc_move_screen(void *physical);

/* Sends what the program has written, or warns that it has no effect.
 * The second does not mind a daemon that has gone. */
void vdiesc_send(void);
void vdiesc_send_last(void);

/* Reads all but the mouse's place and buttons, which must change in the order of their events. */
void vdiesc_read(void);
void vdiesc_set_mouse(const struct linea_event *event);

/* Reads, once the daemon has done what `connection` asked of it. */
int vdiesc_follow(struct linea *connection);

void idle_vector(void); /* what the vectors start as, so that a program can chain to them */

/* For use of the connection by others. */
struct linea *vdiesc_lock(void);
void vdiesc_unlock(int result);
