/* BitBlt and Copy Raster, between the program's forms and the screen. */
#include "client/purec/screens.h"
#include "client/purec/session.h"
#include "client/purec/vdiesc.h"
#include "protocol/quota.h"

#include <fcntl.h>
#include <sys/auxv.h>
#include <sys/syscall.h>
#include <tos.h>
#include <unistd.h>

static struct linea_raster raster_at(void *form, int x, int y, int word, int line, int plane)
{
    uint32_t address = screen_address(form);
    return (struct linea_raster){address ? NULL : form, address,       (int16_t)x,    (int16_t)y,
                                 (int16_t)word,         (int16_t)line, (int16_t)plane};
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
    session_leave(linea_bitblt(connection, &blit));
}

/* Programs declare the MFDB themselves, with int or with short. */
struct mfdb {
    void *address;
    union {
        int wide[5];
        short narrow[5];
    };
};

/* The kernel does the reading, so that a wrong guess at the address is no fault. */
static bool read_safely(uintptr_t address, struct mfdb *mfdb)
{
    int ends[2];
    if (address % _Alignof(struct mfdb) || pipe2(ends, O_CLOEXEC) < 0)
        return false;
    bool readable = syscall(SYS_write, ends[1], address, sizeof *mfdb) == sizeof *mfdb &&
                    read(ends[0], mfdb, sizeof *mfdb) == sizeof *mfdb;
    close(ends[0]);
    close(ends[1]);
    return readable;
}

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
        if (!read_safely((uintptr_t)guesses[i], &mfdb))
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
    int planes = vdiesc.inq_tab[INQUIRY_PLANES], pitch = row_bytes(vdiesc.v_rez_hz, planes);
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
    session_send(&values, upper_ink);
    if (intin[0] & WITH_PATTERN && session_send_pattern() < 0)
        return -1;
    struct linea_point from = move_to_screen(&source), to = move_to_screen(&target);
    if (screen_address(source.bits) || screen_address(target.bits)) {
        warn("copy_raster: of two screens it reaches only the logical one; use bit_blt");
        return 0;
    }
    struct linea_corners corners = {(int16_t)(from.x + points[0]), (int16_t)(from.y + points[1]),
                                    (int16_t)(from.x + points[2]), (int16_t)(from.y + points[3])};
    return linea_copy_raster(connection, &source, corners, &target, (int16_t)(to.x + points[4]),
                             (int16_t)(to.y + points[5]), intin[0], table.copy_tran ? intin[1] : 0,
                             table.copy_tran ? intin[2] : 0);
}

void copy_raster(void)
{
    struct linea *connection = session_enter();
    struct linea_form source, target;
    bool found = find_form(table.contrl + 7, &source) && find_form(table.contrl + 9, &target);
    if (!found)
        warn("copy_raster: contrl[7] and contrl[9] must hold the addresses of two MFDBs");
    session_leave(found ? copy_between(connection, source, target) : 0);
}
