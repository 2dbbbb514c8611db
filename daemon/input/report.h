/* The one kind of report that every pointing device makes. */
#pragma once

#include <stdbool.h>

struct pointing_report {
    bool absolute;
    bool from_panel; /* which lies on the display, and so may need calibration */
    double x, y;     /* absolute: a fraction of the surface; otherwise a distance in mouse counts */
    int buttons, wheel;
    bool reveals_pointer;
};
