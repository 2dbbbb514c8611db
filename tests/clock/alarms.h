/* A clock that stands still until it is moved, and alarms on it. An alarm rings by adding 1 to an
 * eventfd. Times are in nanoseconds. Any thread may call these. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { NS_PER_US = 1000, NS_PER_MS = 1000000, NS_PER_SECOND = 1000000000 };

uint64_t alarms_now(void);

/* Replaces any alarm for `fd`. With a `period` it repeats. */
void alarms_set(int fd, uint64_t due, uint64_t period);
void alarms_cancel(int fd);

/* Moves to the next alarm and rings it. If none is due by `limit`, moves there and returns false.
 */
bool alarms_ring_next(uint64_t limit);
