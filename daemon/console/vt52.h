/* TOS's VT52, drawn on the screen. The cursor is not drawn here: it is laid over the picture
 * as that is shown, so it can leave no droppings. */
#pragma once

#include "daemon/draw/damage.h"
#include "daemon/draw/font.h"
#include "daemon/draw/screen.h"

struct vt52 {
    struct screen *screen;
    struct damage *damage;
    struct font font;
    int cell_width, columns, rows;
    int x, y, saved_x, saved_y;
    int fg, bg;
    uint32_t exact_fg, exact_bg;
    bool reverse, wrap, cursor_on;
    uint8_t pending[4]; /* an escape sequence that is not yet whole */
    uint8_t pending_length;
};

void vt52_reset(struct vt52 *vt52, struct screen *screen, struct damage *damage,
                const struct font *font, int cell_width);
void vt52_set_font(struct vt52 *vt52, const struct font *font, int cell_width);
void vt52_move(struct vt52 *vt52, int x, int y);
void vt52_write(struct vt52 *vt52, const uint8_t *bytes, size_t length);

/* Whether the next byte belongs to an escape sequence. */
static inline bool vt52_in_escape(const struct vt52 *vt52)
{
    return vt52->pending_length;
}

/* The pixels of the cursor's cell. */
struct box vt52_cursor_box(const struct vt52 *vt52);
