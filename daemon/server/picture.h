/* The picture that is shown. It is the screen itself, except while it is held: then it is a
 * copy from before the hold. Drawing that nobody holds is therefore never copied. */
#pragma once

#include "daemon/machine/frame.h"
#include "daemon/requests/call.h"

struct server;

struct picture {
    struct frame copy;
    struct damage uncopied; /* where the screen differs from the copy */
    struct damage unshown;  /* where the picture has changed since the last frame */
    struct box cursor;      /* the console's cell to invert, or empty */
    int holders;
    uint64_t held_since;
    unsigned releases; /* how often the last holder has let go */
    bool frozen;       /* it is held, and there was memory for the copy */
};

call_handler handle_frame;

/* Takes in the machine's damage. Call it before using one of the screens below. */
void picture_update(struct server *server);

/* Whether an update would change the picture. */
bool picture_is_behind(const struct server *server);

/* Whether it is held, and the screen has changed since. */
bool picture_is_outdated(const struct server *server);

const struct screen *picture_screen(const struct server *server);

/* The same between `begin` and `end`. A loop's hold, which the client did not ask for, must not
 * keep from the state file what the client has been told is done. */
const struct screen *picture_screen_to_save(const struct server *server);
bool picture_saves_the_copy(const struct server *server);

void picture_hold(struct server *server);
void picture_release(struct server *server);

void picture_free(struct picture *picture);
