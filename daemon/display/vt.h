/* The virtual terminal that the picture stands in for. */
#pragma once

#include "base/problem.h"

#include <signal.h>

enum { VT_RELEASE_SIGNAL = SIGUSR1, VT_ACQUIRE_SIGNAL = SIGUSR2 };

struct vt {
    int fd; /* -1: there is none */
    int number;
    int previous; /* the one that was showing before ours, or 0 */
    int keyboard_mode;
};

/* Opens `path`, or with NULL the terminal that we were started on, if that is a virtual one. */
bool vt_open(struct vt *vt, const char *path, struct problem *problem);

/* Stops the kernel drawing on it, and switches to it. Handle the two signals first. */
bool vt_take(struct vt *vt, struct problem *problem);

/* Opens the one that is showing, and only stops the kernel drawing on it. This needs root. */
bool vt_cover(struct vt *vt);

bool vt_is_active(const struct vt *vt);
void vt_mute_keyboard(const struct vt *vt, bool muted);
void vt_switch_to(const struct vt *vt, int number);
void vt_answer_release(const struct vt *vt);
void vt_answer_acquire(const struct vt *vt);
void vt_close(struct vt *vt);

/* Undoes what a killed daemon left: on `path`, or on our terminal, or on the one that is showing.
 */
bool vt_repair(const char *path, struct problem *problem);
