/* The host's <math.h>, less the Bessel functions y0 and y1: to ST programs those are coordinates.
 */
#pragma GCC system_header

#ifdef __cplusplus
#include_next <math.h>
#else
#define y0 linea_hidden_y0
#define y1 linea_hidden_y1
#include_next <math.h>
#undef y0
#undef y1
#endif
