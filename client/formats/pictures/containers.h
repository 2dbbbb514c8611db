/* The formats that gdk-pixbuf reads for us: how each starts, and what its loader leaves unread. */
#pragma once

#include "client/formats/image.h"

struct container {
    const char *name, *mime_type;
    const char *package; /* Debian's, which has the loader */
    const char *codec;   /* a package that the loader needs too, where libheif has plug-ins */
    bool (*matches)(struct file file);

    /* May be NULL. The first is called before scaling, and the second if the loader found no ICC
     * profile, after it. */
    void (*read_details)(struct file file, struct image *image);
    void (*correct_colours)(struct file file, struct image *image);
    bool (*is_whole)(struct file file); /* may be NULL too */

    bool scalable;
};

/* NULL if the file is none of them. */
const struct container *container_of(struct file file);
