#include "client/view/gamepad.h"

#include "base/basics.h"

#include <linux/input-event-codes.h>

#define BUTTON(name) SDL_CONTROLLER_BUTTON_##name
#define AXIS(name) SDL_CONTROLLER_AXIS_##name
/* clang-format off */
static const uint16_t buttons[] = {
    [BUTTON(A)] = BTN_SOUTH,              [BUTTON(B)] = BTN_EAST,
    [BUTTON(X)] = BTN_WEST,               [BUTTON(Y)] = BTN_NORTH,
    [BUTTON(BACK)] = BTN_SELECT,          [BUTTON(START)] = BTN_START,  [BUTTON(GUIDE)] = BTN_MODE,
    [BUTTON(LEFTSTICK)] = BTN_THUMBL,     [BUTTON(RIGHTSTICK)] = BTN_THUMBR,
    [BUTTON(LEFTSHOULDER)] = BTN_TL,      [BUTTON(RIGHTSHOULDER)] = BTN_TR,
    [BUTTON(DPAD_UP)] = BTN_DPAD_UP,      [BUTTON(DPAD_DOWN)] = BTN_DPAD_DOWN,
    [BUTTON(DPAD_LEFT)] = BTN_DPAD_LEFT,  [BUTTON(DPAD_RIGHT)] = BTN_DPAD_RIGHT,
};
static const uint8_t axes[] = {
    [AXIS(LEFTX)] = ABS_X,   [AXIS(LEFTY)] = ABS_Y,   [AXIS(TRIGGERLEFT)] = ABS_Z,
    [AXIS(RIGHTX)] = ABS_RX, [AXIS(RIGHTY)] = ABS_RY, [AXIS(TRIGGERRIGHT)] = ABS_RZ,
};
/* clang-format on */

enum { FIRST_DEVICE = 1000 }; /* clear of the daemon's own */

static struct gamepad *place_of(struct gamepads *gamepads, const SDL_GameController *sdl)
{
    for (int i = 0; i < MOST_GAMEPADS; i++)
        if (gamepads->pads[i].sdl == sdl)
            return &gamepads->pads[i];
    return NULL;
}

static struct gamepad *opened(struct gamepads *gamepads, SDL_JoystickID id)
{
    const SDL_GameController *sdl = SDL_GameControllerFromInstanceID(id);
    return sdl ? place_of(gamepads, sdl) : NULL;
}

static int direction(const struct gamepad *pad, int axis, int less, int more)
{
    int stick = pad->axes[axis] / (LINEA_AXIS_END / 2);
    return clamp_int(stick + (int)(pad->buttons >> more & 1) - (int)(pad->buttons >> less & 1), -1,
                     1);
}

/* Returns whether there is news. */
static bool sum_up(struct gamepad *pad, int device)
{
    enum { FIRE = 1 << BUTTON(A) | 1 << BUTTON(B) | 1 << BUTTON(X) | 1 << BUTTON(Y) };
    int x = direction(pad, AXIS(LEFTX), BUTTON(DPAD_LEFT), BUTTON(DPAD_RIGHT));
    int y = direction(pad, AXIS(LEFTY), BUTTON(DPAD_UP), BUTTON(DPAD_DOWN));
    int fire = (pad->buttons & FIRE) != 0;
    struct linea_event was = pad->joystick;
    pad->joystick = (struct linea_event){LINEA_EVENT_JOYSTICK, .joystick = {x, y, fire, device}};
    return x != was.joystick.x || y != was.joystick.y || fire != was.joystick.fire;
}

static void come_or_go(struct gamepads *gamepads, const SDL_ControllerDeviceEvent *event)
{
    bool comes = event->type == SDL_CONTROLLERDEVICEADDED;
    struct gamepad *pad = comes ? place_of(gamepads, NULL) : opened(gamepads, event->which);
    if (pad && !comes)
        SDL_GameControllerClose(pad->sdl);
    if (pad)
        *pad = (struct gamepad){comes ? SDL_GameControllerOpen(event->which) : NULL};
}

int gamepads_translate(struct gamepads *gamepads, const SDL_Event *event,
                       struct linea_event out[MOST_GAMEPAD_EVENTS])
{
    if (event->type == SDL_CONTROLLERDEVICEADDED || event->type == SDL_CONTROLLERDEVICEREMOVED)
        come_or_go(gamepads, &event->cdevice);
    bool moves = event->type == SDL_CONTROLLERAXISMOTION && event->caxis.axis < COUNT_OF(axes);
    bool presses =
        (event->type == SDL_CONTROLLERBUTTONDOWN || event->type == SDL_CONTROLLERBUTTONUP) &&
        event->cbutton.button < COUNT_OF(buttons);
    struct gamepad *pad = moves || presses ? opened(gamepads, event->cdevice.which) : NULL;
    if (!pad)
        return 0;

    int device = FIRST_DEVICE + (int)(pad - gamepads->pads);
    if (moves) {
        int axis = event->caxis.axis, value = max_int(event->caxis.value, -LINEA_AXIS_END);
        if (pad->axes[axis] == value)
            return 0;
        pad->axes[axis] = value;
        out[0] = (struct linea_event){LINEA_EVENT_AXIS, .axis = {value, axes[axis], device}};
    } else {
        int button = event->cbutton.button, down = event->cbutton.state;
        pad->buttons = (pad->buttons & ~(1U << button)) | (unsigned)down << button;
        out[0] = (struct linea_event){LINEA_EVENT_PRESS, .press = {down, buttons[button], device}};
    }
    bool steers = sum_up(pad, device);
    out[1] = pad->joystick;
    return 1 + steers;
}
