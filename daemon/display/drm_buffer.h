/* A card's dumb buffer, mapped into our memory. */
#pragma once

#include "daemon/convert/convert.h"

/* All zero: there is none. */
struct dumb_buffer {
    uint32_t handle, framebuffer;
    struct surface surface;
    size_t size;
};

/* Both leave it zero if they fail. Only a framebuffer can be shown as the picture. */
bool dumb_create(int fd, struct dumb_buffer *buffer, int width, int height, int bits);
bool dumb_create_framebuffer(int fd, struct dumb_buffer *buffer, int width, int height, int bits);

void dumb_destroy(int fd, struct dumb_buffer *buffer);
