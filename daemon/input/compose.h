/* Dead keys and the Compose key. */
#pragma once

#include <xkbcommon/xkbcommon-compose.h>

/* NULL if memory runs out. */
struct xkb_compose_state *compose_new(struct xkb_context *context);

/* What a key types after those before it, or 0. `alone` is what it would type by itself. */
uint32_t compose_feed(struct xkb_compose_state *compose, xkb_keysym_t symbol, uint32_t alone);
