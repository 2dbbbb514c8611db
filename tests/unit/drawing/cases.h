/* The cases, and what they share. Each is written from the model in tests/tos/model. */
#pragma once

#include "protocol/st/layouts.h"
#include "tests/unit/drawing/rig.h"

/* The form that LOGBASE, WIDTH and PLANES describe. */
struct box form_bounds(void);
struct box clip_rectangle(void);
struct box clipped_bounds(void);
int pixel(int x, int y);
void plot(int x, int y, int value);
int vdi_pixel(int index);

/* The pixel value that a palette index is drawn with, and how many bits such a value has. */
int colour(int index);
int pixel_bits(void);

/* Until the next random_state(), may_invert() is true only once for each pixel. */
void start_whole_shape(void);
bool may_invert(int x, int y);

/* Mostly on or near the screen, and sometimes as far as a word goes. */
struct point random_point(void);
int random_word(void);

/* Chooses the form, the clip rectangle, the ink, the writing mode and the pattern. */
void random_state(void);

/* One pixel of a line or a fill, in the ink and the writing mode. `mask` has a bit for each plane.
 */
void paint(struct box bounds, int x, int y, int mask);

void case_pixels(void);
void case_lines(void);
void case_boxes(void);
void case_circles(void);
void case_polygons(void);
void case_seed_fill(void);
void case_sprites(void);
void case_bitblt(void);
void case_copy_raster(void);
void case_copy(void);
void case_image(void);
void case_textblt(void);
void case_text(void);
void case_console(void);
