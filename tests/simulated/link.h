/* The line to link.py, which answers in the kernel's place. */
#pragma once

#include <stdint.h>
#include <sys/un.h>

/* Beside these, any ioctl's number. */
enum { CALL_OPEN = 1, CALL_CLOSE = 2 };

/* The folder that stands for / where devices are concerned. */
const char *link_root(void);
struct sockaddr_un link_address(const char *name);

/* Returns as ioctl() does, and takes as long as the simulation says. */
int link_call(int fd, uint32_t request, const void *argument);
