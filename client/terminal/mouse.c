#include "client/terminal/controls.h"

enum { LINES_A_STEP = 3, MOST_STEPS = 100, WHEEL_UP = 4, WHEEL_DOWN = 5 };

/* In the order of xterm's numbers, from 1. */
static const int buttons[] = {LINEA_LEFT, LINEA_MIDDLE, LINEA_RIGHT};

/* The cells hold no controls, so the text cannot end its own bracket. */
void controls_paste(struct controls *controls)
{
    struct emulator *emulator = controls->emulator;
    if (!buffer_length(&controls->selected) || emulator_is_backed_up(emulator))
        return;
    vterm_keyboard_start_paste(emulator->vterm);
    buffer_add(&emulator->to_program, buffer_bytes(&controls->selected),
               buffer_length(&controls->selected));
    vterm_keyboard_end_paste(emulator->vterm);
    controls->view = (struct view){0};
}

/* Shift keeps the mouse for the terminal. A drag stays with whoever saw it start. */
static bool goes_to_program(const struct controls *controls)
{
    if (controls->reported_buttons)
        return true;
    return controls->emulator->modes.reports_mouse && !(controls->modifiers & VTERM_MOD_SHIFT) &&
           !controls->selecting && !view_lines_back(&controls->view, controls->emulator);
}

static void report(struct controls *controls, VTermPos at, int changed, int steps)
{
    VTerm *vterm = controls->emulator->vterm;
    if (emulator_is_backed_up(controls->emulator))
        return;
    struct buffer *out = &controls->emulator->to_program;
    size_t before = buffer_length(out);
    vterm_mouse_move(vterm, at.row, at.col, controls->modifiers);
    for (int i = 0; i < (int)COUNT_OF(buttons); i++)
        if (changed & buttons[i])
            vterm_mouse_button(vterm, i + 1, controls->buttons & buttons[i], controls->modifiers);
    for (int i = 0; i < abs(steps); i++)
        vterm_mouse_button(vterm, steps > 0 ? WHEEL_UP : WHEEL_DOWN, true, controls->modifiers);
    controls->reported_buttons = (controls->reported_buttons | changed) & controls->buttons;
    if (!controls->emulator->modes.reports_mouse) /* it has stopped asking in mid-drag */
        buffer_truncate(out, before);
}

/* A full-screen program has no history here, so it is sent arrow keys to scroll its own. */
static void turn_wheel(struct controls *controls, int steps)
{
    struct emulator *emulator = controls->emulator;
    if (!emulator_on_alternate(emulator)) {
        view_scroll_back(&controls->view, emulator, steps * LINES_A_STEP);
        return;
    }
    for (int i = 0; i < abs(steps) * LINES_A_STEP && !emulator_is_backed_up(emulator); i++)
        vterm_keyboard_key(emulator->vterm, steps > 0 ? VTERM_KEY_UP : VTERM_KEY_DOWN,
                           VTERM_MOD_NONE);
}

static void drag(struct controls *controls, VTermPos at, bool pressed)
{
    struct view *view = &controls->view;
    struct place place = view_place(view, controls->emulator, at);
    if (pressed) {
        controls->selecting = true;
        controls->anchor = place;
        view->has_selection = false;
    }
    if (!controls->selecting)
        return;
    bool moved = place.line != controls->anchor.line || place.column != controls->anchor.column;
    if (moved || view->has_selection)
        view_select(view, controls->anchor, place);
    controls->selecting = controls->buttons & LINEA_LEFT;
    if (!controls->selecting && view->has_selection) {
        buffer_truncate(&controls->selected, 0);
        view_selected_text(view, controls->emulator, &controls->selected);
    }
}

void controls_take_mouse(struct controls *controls, const struct linea_event *event, VTermPos at)
{
    int steps = 0, changed = 0;
    if (event->kind == LINEA_EVENT_WHEEL)
        steps = clamp_int(event->wheel.steps, -MOST_STEPS, MOST_STEPS);
    if (event->kind == LINEA_EVENT_BUTTON)
        changed = controls->buttons ^ event->mouse.buttons;
    controls->buttons ^= changed;
    if (goes_to_program(controls)) {
        report(controls, at, changed, steps);
        return;
    }
    int pressed = changed & controls->buttons;
    if (steps)
        turn_wheel(controls, steps);
    drag(controls, at, pressed & LINEA_LEFT);
    if (pressed & LINEA_MIDDLE)
        controls_paste(controls);
}

void controls_let_go(struct controls *controls)
{
    controls->modifiers = VTERM_MOD_NONE;
    controls->buttons = 0;
    controls->selecting = false;
}
