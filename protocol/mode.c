#include "protocol/mode.h"

#include "protocol/quota.h"

#include <string.h>

const struct mode st_modes[] = {{320, 200, 4}, {640, 200, 2}, {640, 400, 1}};
const char *const st_mode_names[] = {"low", "medium", "high"};

bool mode_equal(struct mode a, struct mode b)
{
    return a.width == b.width && a.height == b.height && a.planes == b.planes;
}

int mode_st_number(struct mode mode)
{
    for (int i = 0; i < ST_MODES; i++)
        if (mode_equal(mode, st_modes[i]))
            return i;
    return NOT_ST;
}

bool mode_check(struct mode mode, struct problem *problem)
{
    if (!is_planar_depth(mode.planes) && mode.planes != TRUE_COLOUR)
        return refuse(problem, "a mode has 1, 2, 4 or 8 planes, or 32 for true colour, not %d",
                      mode.planes);
    if (min_int(mode.width, mode.height) < 1 ||
        max_int(mode.width, mode.height) > LIMIT_SCREEN_SIDE)
        return refuse(problem, "a mode is 1 to %d pixels each way, not %dx%d", LIMIT_SCREEN_SIDE,
                      mode.width, mode.height);
    return true;
}

bool parse_dimensions(struct slice text, int *numbers, int count)
{
    enum { MOST_DIGITS = 9 };
    size_t at = 0;
    for (int i = 0; i < count; i++) {
        if (i && (at == text.length || (text.text[at] | 0x20) != 'x'))
            return false;
        at += i > 0;
        int digits = 0;
        for (numbers[i] = 0; at < text.length && text.text[at] >= '0' && text.text[at] <= '9';) {
            if (++digits > MOST_DIGITS)
                return false;
            numbers[i] = numbers[i] * 10 + (text.text[at++] - '0');
        }
        if (!digits)
            return false;
    }
    return at == text.length;
}

bool mode_parse(struct slice name, struct mode native, struct mode *mode, struct problem *problem)
{
    for (int i = 0; i < ST_MODES; i++) {
        if (slice_is(name, st_mode_names[i])) {
            *mode = st_modes[i];
            return true;
        }
    }
    int numbers[3];
    size_t prefix = min_size(name.length, strlen("nativex"));
    struct slice start = {name.text, prefix}, rest = {name.text + prefix, name.length - prefix};
    if (slice_is(name, "native"))
        *mode = native;
    else if (slice_is(start, "nativex") && parse_dimensions(rest, numbers, 1))
        *mode = (struct mode){native.width, native.height, numbers[0]};
    else if (parse_dimensions(name, numbers, 3))
        *mode = (struct mode){numbers[0], numbers[1], numbers[2]};
    else
        return refuse(problem,
                      "unknown mode %.*s; use low, medium, high, native, nativexPLANES, or "
                      "WxHxPLANES such as "
                      "800x480x4 or 1920x1080x32",
                      SLICE(name));
    return mode_check(*mode, problem);
}
