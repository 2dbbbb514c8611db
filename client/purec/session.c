#include "client/purec/session.h"

#include "base/clock.h"
#include "client/purec/calls.h"
#include "client/purec/fonts.h"
#include "client/purec/monitor.h"
#include "client/purec/screens.h"
#include "client/purec/vdiesc.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/* clang-format off */
#define WORD(field, member) [LINEA_##field] = (offsetof(LINEA, member) + 1)
/* One more than each word's place in LINEA, so that 0 is none. The glyph's own variables go with
 * each glyph, and PATMSK with the pattern. */
static const size_t places[] = {
    WORD(PLANES, v_planes), WORD(WIDTH, v_lin_wr),    WORD(COLBIT0, fg_bp_1),
    WORD(COLBIT1, fg_bp_2), WORD(COLBIT2, fg_bp_3),   WORD(COLBIT3, fg_bp_4),
    WORD(LSTLIN, lstlin),   WORD(LNMASK, ln_mask),    WORD(WMODE, wrt_mode),
    WORD(X1, x1),           WORD(Y1, y1),             WORD(X2, x2),
    WORD(Y2, y2),           WORD(MFILL, multifill),   WORD(CLIP, clip),
    WORD(XMINCL, xmn_clip), WORD(YMINCL, ymn_clip),   WORD(XMAXCL, xmx_clip),
    WORD(YMAXCL, ymx_clip), WORD(XDDA, xacc_dda),     WORD(DDAINC, dda_inc),
    WORD(SCALDIR, t_sclsts), WORD(MONO, mono_status), WORD(DESTX, destx),
    WORD(DESTY, desty),     WORD(STYLE, style),       WORD(LITEMASK, litemask),
    WORD(SKEWMASK, skewmask), WORD(WEIGHT, weight),   WORD(ROFF, r_off),
    WORD(LOFF, l_off),      WORD(SCALE, scale),       WORD(CHUP, chup),
    WORD(TEXTFG, text_fg),  WORD(TEXTBG, text_bg),    WORD(COPYTRAN, copy_tran),
};
/* clang-format on */

enum { UNKNOWN = 1 << 16, ARRAY_WORDS = 1024, PLANE_ROWS = 16, PATTERN_WORDS = 256 };

LINEA table, *Linea;
VDIESC *Vdiesc;
FONTS *Fonts;
LINEA_FUNP *Linea_funp;
int upper_ink;

static struct linea *drawing;
static pid_t owner;
static int sent[COUNT_OF(places)], sent_upper_ink;
static atomic_bool mode_changed;
static int64_t last_refresh;
static bool holding;

/* The vectors and fill_abort may draw too. */
static pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;

static int *word_in(const LINEA *values, size_t field)
{
    return (int *)((const char *)values + places[field] - 1);
}

int session_read_back(const enum linea_field *list, size_t count)
{
    int32_t values[COUNT_OF(places)];
    if (linea_get_many(drawing, list, count, values, COUNT_OF(values)) < 0)
        return -1;
    for (size_t i = 0; i < count; i++) {
        sent[list[i]] = (uint16_t)values[i];
        *word_in(&table, list[i]) = list[i] == LINEA_LNMASK ? sent[list[i]] : values[i];
    }
    return 0;
}

int never_abort(void)
{
    return 0;
}

static void start(void)
{
    static int arrays[5][ARRAY_WORDS], solid[PATTERN_WORDS];
    enum linea_field all[COUNT_OF(places)];
    size_t count = 0;
    for (size_t field = 0; field < COUNT_OF(places); field++)
        if (places[field])
            all[count++] = field;
    for (size_t i = 0; i < COUNT_OF(solid); i++)
        solid[i] = 0xffff;
    table = (LINEA){.contrl = arrays[0],
                    .intin = arrays[1],
                    .ptsin = arrays[2],
                    .intout = arrays[3],
                    .ptsout = arrays[4],
                    .patptr = solid,
                    .fill_abort = never_abort};
    drawing = connect_or_end();
    check(drawing, session_read_back(all, count));
    vdiesc_start();
    font_use(vdiesc.def_font);
    monitor_start();
    owner = getpid();
}

void session_start(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start);
}

void linea_init(void)
{
    session_start();
    Linea = &table;
    Vdiesc = &vdiesc;
    Fonts = &system_fonts;
    Linea_funp = &calls_by_number;
}

void session_forget_ink(void)
{
    for (int plane = 0; plane < 4; plane++)
        sent[LINEA_COLBIT0 + plane] = UNKNOWN;
    sent[LINEA_TEXTFG] = sent_upper_ink = UNKNOWN;
}

void session_send(const LINEA *values, int ink_above)
{
    ink_above &= (vdiesc.dev_tab[DEVICE_COLOURS] - 1) & ~15;
    if (ink_above != sent_upper_ink) {
        linea_set(drawing, LINEA_COLOR, ink_above);
        session_forget_ink();
        sent_upper_ink = ink_above;
    }
    for (size_t field = 0; field < COUNT_OF(places); field++) {
        bool goes_with_call = field >= LINEA_X1 && field <= LINEA_Y2;
        if (places[field] && !goes_with_call && sent[field] != (uint16_t)*word_in(values, field)) {
            sent[field] = (uint16_t)*word_in(values, field);
            linea_set(drawing, field, sent[field]);
        }
    }
}

int session_send_pattern(void)
{
    const int *rows = table.patptr;
    int planes = table.multifill ? clamp_int(table.v_planes, 1, 8) : 1;
    int mask = (int)table.patmsk & (PATTERN_WORDS / (planes > 1 ? 2 : 1) - 1);
    int count = PLANE_ROWS * (planes - 1) + mask + 1;
    int16_t words[PATTERN_WORDS];
    for (int i = 0; i < count; i++)
        words[i] = (int16_t)(rows ? rows[i] : -1);
    return linea_set(drawing, LINEA_PATMSK, mask) < 0
               ? -1
               : linea_set_words(drawing, LINEA_PATPTR, words, (size_t)count);
}

void session_note_mode(void)
{
    mode_changed = true;
}

/* The news can come after the program has written for the new mode, and what it wrote must stay. */
int session_follow_mode(void)
{
    static const enum linea_field reset[] = {LINEA_PLANES, LINEA_WIDTH,  LINEA_XMINCL,
                                             LINEA_YMINCL, LINEA_XMAXCL, LINEA_YMAXCL};
    enum linea_field untouched[COUNT_OF(reset)];
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(reset); i++)
        if (sent[reset[i]] == (uint16_t)*word_in(&table, reset[i]))
            untouched[count++] = reset[i];
    for (size_t field = 0; field < COUNT_OF(sent); field++)
        sent[field] = UNKNOWN;
    sent_upper_ink = UNKNOWN;
    return count ? session_read_back(untouched, count) : 0;
}

bool on_st_console(void)
{
    const char *term = getenv("TERM");
    return getenv("LINEA_CONSOLE") || (term && strncmp(term, "linead", strlen("linead")) == 0);
}

/* Programs clear the screen with printf and then draw. The text has the longer way, through the
 * pty, and nothing tells when it has arrived. */
static void let_text_pass(void)
{
    enum { PASSAGE_US = 30000 };
    if (!__fpending(stdout) || !on_st_console() || !isatty(STDOUT_FILENO))
        return;
    check(drawing, linea_sync(drawing));
    fflush(stdout);
    usleep(PASSAGE_US);
}

static bool refresh_is_recent(void)
{
    enum { FRAME_MS = 17 };
    return milliseconds_now() - last_refresh < FRAME_MS;
}

static void end_hold(void)
{
    if (holding)
        linea_end(drawing);
    holding = false;
}

int session_await_refresh(void)
{
    end_hold();
    int result = linea_vsync(drawing);
    last_refresh = milliseconds_now();
    return result;
}

void session_hold_frame(void)
{
    if (!holding && refresh_is_recent())
        holding = linea_begin(drawing) == 0;
}

static void end_late_hold(void)
{
    if (holding && !refresh_is_recent())
        end_hold();
}

void session_look_after(void)
{
    if (pthread_mutex_trylock(&lock) != 0)
        return;
    end_late_hold();
    screens_check_access();
    pthread_mutex_unlock(&lock);
}

void session_lock(void)
{
    pthread_mutex_lock(&lock);
}

void session_unlock(void)
{
    pthread_mutex_unlock(&lock);
}

struct linea *session_enter(void)
{
    session_start();
    pthread_mutex_lock(&lock);
    end_late_hold();
    let_text_pass();
    if (atomic_exchange(&mode_changed, false))
        check(drawing, session_follow_mode());
    vdiesc_send();
    session_send(&table, upper_ink);
    return drawing;
}

void session_leave(int result)
{
    check(drawing, result);
    check(drawing, linea_flush(drawing));
    pthread_mutex_unlock(&lock);
}

/* When the program has ended, its picture is there. */
__attribute__((destructor)) static void finish(void)
{
    enum { PATIENCE_SECONDS = 1 }; /* the other thread may be in a vector that never returns */
    struct timespec deadline = {.tv_sec = time(NULL) + PATIENCE_SECONDS + 1};
    if (daemon_is_gone() || (owner && owner != getpid()) ||
        pthread_mutex_timedlock(&lock, &deadline) != 0)
        return;
    screens_check_last_access();
    if (owner) {
        vdiesc_send_last();
        end_hold();
        linea_sync(drawing);
    }
    pthread_mutex_unlock(&lock);
}
