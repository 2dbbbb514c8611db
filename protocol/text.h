/* The text spelling, as a translation to and from the binary one. */
#pragma once

#include "protocol/binary.h"

/* Adds the line's request to `out` as a binary message. A blank line or a comment adds nothing,
 * and neither does a line that is refused. */
bool text_to_message(struct slice line, struct buffer *out, struct problem *problem);

/* Adds the reply as a line, without the newline. */
void reply_to_text(const struct reply *reply, struct buffer *out);
