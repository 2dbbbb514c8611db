/* BitBlt and Copy Raster, between the program's forms and the screen. */
#include "client/purec/page.h"
#include "client/purec/safe_read.h"
#include "client/purec/screens.h"
#include "client/purec/session.h"
#include "client/purec/table.h"
#include "client/purec/vdiesc.h"
#include "client/purec/word_order.h"
#include "protocol/quota.h"

#include <sys/auxv.h>
#include <tos.h>
#include <unistd.h>

static struct linea_raster raster_at(void *form, int x, int y, int word, int line, int plane)
{
    uint32_t address = screen_address(form);
    return (struct linea_raster){address ? NULL : form, address,       (int16_t)x,    (int16_t)y,
                                 (int16_t)word,         (int16_t)line, (int16_t)plane};
}

/* The bytes of the program's memory that a call may use as a form. */
struct span {
    const uint8_t *start;
    size_t length;
};

static struct span span_of(const struct linea_raster *raster, const struct linea_blit *blit)
{
    if (!raster->bits || blit->width < 1 || blit->height < 1 || blit->planes < 1)
        return (struct span){0};
    const struct {
        int first, last, stride;
    } axes[] = {{raster->x >> 4, (raster->x + blit->width - 1) >> 4, raster->next_word},
                {raster->y, raster->y + blit->height - 1, raster->next_line},
                {0, blit->planes - 1, raster->next_plane}};
    int64_t low = 0, high = 2;
    for (size_t i = 0; i < COUNT_OF(axes); i++) {
        int64_t stride = axes[i].stride;
        low += stride * (stride < 0 ? axes[i].last : axes[i].first);
        high += stride * (stride < 0 ? axes[i].first : axes[i].last);
    }
    return (struct span){(const uint8_t *)raster->bits + low, (size_t)(high - low)};
}

static struct span span_of_rows(const struct linea_form *form, int y, int rows)
{
    int top = max_int(y, 0), bottom = min_int(y + rows, form->height);
    size_t pitch = 2 * (size_t)form->planes * (size_t)form->words;
    if (!form->bits || bottom <= top)
        return (struct span){0};
    return (struct span){(const uint8_t *)form->bits + pitch * (size_t)top,
                         pitch * (size_t)(bottom - top)};
}

/* A form may have come from a file or a screen. */
static void lend_forms(struct span source, struct span target)
{
    order_lend_as_target(target.start, target.length);
    order_lend_as_source(source.start, source.length);
}

static void take_forms_back(struct span source, struct span target)
{
    order_take_back(target.start, target.length);
    order_take_back(source.start, source.length);
}

void bit_blt(BITBLT *block)
{
    struct linea *connection = session_enter();
    struct linea_blit blit = {
        .width = (int16_t)block->b_wd,
        .height = (int16_t)block->b_ht,
        .planes = (int16_t)block->plane_ct,
        .fg = block->fg_col,
        .bg = block->bg_col,
        .source = raster_at(block->s_form, block->s_xmin, block->s_ymin, block->s_nxwd,
                            block->s_nxln, block->s_nxpl),
        .target = raster_at(block->d_form, block->d_xmin, block->d_ymin, block->d_nxwd,
                            block->d_nxln, block->d_nxpl),
        .pattern = block->p_addr,
        .pattern_next_line = (int16_t)block->p_nxln,
        .pattern_next_plane = (int16_t)block->p_nxpl,
        .pattern_mask = (int16_t)block->p_mask,
    };
    for (size_t i = 0; i < COUNT_OF(blit.ops); i++)
        blit.ops[i] = (uint8_t)block->op_tab[i];
    struct span read = span_of(&blit.source, &blit), written = span_of(&blit.target, &blit);
    lend_forms(read, written);
    int result = linea_bitblt(connection, &blit);
    take_forms_back(read, written);
    uint32_t screen =
        blit.target.address >= LINEA_SCREEN || !blit.target.address ? LINEA_SCREEN : LINEA_RAM;
    session_leave_bytes(result, screen, blit.target.bits ? 0 : PAGE_BYTES);
}

/* Programs declare the MFDB themselves, with int or with short. */
struct mfdb {
    void *address;
    union {
        int wide[5];
        short narrow[5];
    };
};

static struct linea_form form_of(const struct mfdb *mfdb)
{
    enum { WIDTH, HEIGHT, WORDS, FORMAT, PLANES };
    struct linea_form form = {mfdb->address, mfdb->wide[WORDS], mfdb->wide[HEIGHT],
                              mfdb->wide[PLANES]};
    if (mfdb->wide[WIDTH] > UINT16_MAX)
        form = (struct linea_form){mfdb->address, mfdb->narrow[WORDS], mfdb->narrow[HEIGHT],
                                   mfdb->narrow[PLANES]};
    form.height = form.height > 0 ? form.height : INT16_MAX; /* TOS never reads it */
    return form;
}

/* On the ST a pointer fills two words of contrl. A program may store it whole, or split it at bit
 * 16, and then perhaps cut it to 32 bits. The stack, the heap or the program supplies the rest. */
static bool find_form(const int words[2], struct linea_form *form)
{
    uint64_t first = (unsigned)words[0], second = (unsigned)words[1];
    uint64_t split = first << 16 | (uint16_t)second, high = ~(uint64_t)UINT32_MAX;
    const uint64_t guesses[] = {second << 32 | first, split,
                                ((uintptr_t)__builtin_frame_address(0) & high) | (uint32_t)split,
                                ((uintptr_t)sbrk(0) & high) | (uint32_t)split,
                                (getauxval(AT_PHDR) & high) | (uint32_t)split};
    bool may_be_screen = false;
    for (size_t i = 0; i < COUNT_OF(guesses); i++) {
        struct mfdb mfdb;
        if (guesses[i] % _Alignof(struct mfdb) ||
            !read_safely(&mfdb, (uintptr_t)guesses[i], sizeof mfdb))
            continue;
        *form = form_of(&mfdb);
        if (form->bits && form->words > 0 && form->planes > 0 && form->planes <= LIMIT_BLIT_PLANES)
            return true;
        may_be_screen |= !form->bits;
    }
    *form = (struct linea_form){0};
    return may_be_screen;
}

/* Turns a form in Logbase() into the screen, and returns where on it the form starts. */
static struct linea_point move_to_screen(struct linea_form *form)
{
    int planes = vdiesc_mode().planes, pitch = mode_pitch(vdiesc_mode());
    uint32_t address = screen_address(form->bits), base = screen_address(Logbase());
    if (!address || (address >= LINEA_SCREEN) != (base >= LINEA_SCREEN))
        return (struct linea_point){0, 0};
    int offset = (int)(address - base);
    form->bits = NULL;
    return (struct linea_point){(int16_t)(offset % pitch / (2 * planes) * 16),
                                (int16_t)(offset / pitch)};
}

static int copy_between(struct linea *connection, struct linea_form source,
                        struct linea_form target)
{
    enum { WITH_PATTERN = 16 };
    const int *points = table.ptsin, *intin = table.intin;
    LINEA values = table;
    values.clip = target.bits ? 0 : table.clip; /* TOS clips only where the address is 0 */
    table_send(&values, upper_ink);
    if (intin[0] & WITH_PATTERN && table_send_pattern() < 0)
        return -1;
    struct linea_point from = move_to_screen(&source), to = move_to_screen(&target);
    if (screen_address(source.bits) || screen_address(target.bits)) {
        warn("copy_raster: of two screens it reaches only the logical one; use bit_blt");
        return 0;
    }
    struct linea_corners corners = {(int16_t)(from.x + points[0]), (int16_t)(from.y + points[1]),
                                    (int16_t)(from.x + points[2]), (int16_t)(from.y + points[3])};
    int x = (int16_t)(to.x + points[4]), y = (int16_t)(to.y + points[5]);
    int rows = corners.y2 - corners.y1 + 1;
    struct span read = span_of_rows(&source, corners.y1, rows);
    struct span written = span_of_rows(&target, y, rows);
    lend_forms(read, written);
    int result = linea_copy_raster(connection, &source, corners, &target, x, y, intin[0],
                                   table.copy_tran ? intin[1] : 0, table.copy_tran ? intin[2] : 0);
    take_forms_back(read, written);
    return result;
}

void copy_raster(void)
{
    struct linea *connection = session_enter();
    struct linea_form source, target;
    bool found = find_form(table.contrl + 7, &source) && find_form(table.contrl + 9, &target);
    if (!found)
        warn("copy_raster: contrl[7] and contrl[9] must hold the addresses of two MFDBs");
    session_leave_logical(found ? copy_between(connection, source, target) : 0);
}
