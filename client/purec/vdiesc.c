#include "client/purec/vdiesc.h"

#include "client/purec/fonts.h"
#include "client/purec/messages.h"
#include "client/purec/stand_in.h"
#include "protocol/fields.h"
#include "protocol/st/layouts.h"

#include <pthread.h>
#include <string.h>

enum { MOST_VALUES = 512, MOST_ELEMENTS = 128, WORK_WORDS = 160 };

/* clang-format off */
#define AT(field, member) {LINEA_##field, offsetof(VDIESC, member), #member}
/* The mouse's three come first. */
static const struct member {
    enum linea_field field;
    size_t offset;
    const char *name;
} members[] = {
    AT(GCURX, gcurx),         AT(GCURY, gcury),         AT(MOUSE_BT, mouse_bt),
    AT(M_POS_HX, m_pos_hx),   AT(M_POS_HY, m_pos_hy),   AT(M_PLANES, m_planes),
    AT(M_CDB_BG, m_cdb_bg),   AT(M_CDB_FG, m_cdb_fg),   AT(MASK_FORM, mask_form),
    AT(INQ_TAB, inq_tab),     AT(DEV_TAB, dev_tab),     AT(M_HID_CT, m_hid_ct),
    AT(REQ_COL, req_col),     AT(SIZ_TAB, siz_tab),     AT(FONT_COUNT, font_count),
    AT(CUR_X, cur_x),         AT(CUR_Y, cur_y),         AT(CUR_MS_STAT, cur_ms_stat),
    AT(V_HID_CNT, v_hid_cnt), AT(CUR_FLAG, cur_flag),   AT(MOUSE_FLAG, mouse_flag),
    AT(V_SAV_XY, v_sav_xy),   AT(SAVE_LEN, save_len),   AT(SAVE_STAT, save_stat),
    AT(V_CEL_HT, v_cel_ht),   AT(V_CEL_MX, v_cel_mx),   AT(V_CEL_MY, v_cel_my),
    AT(V_CEL_WR, v_cel_wr),   AT(V_COL_BG, v_col_bg),   AT(V_COL_FG, v_col_fg),
    AT(V_CUR_OF, v_cur_off),  AT(V_CUR_XY, v_cur_xy),   AT(V_PERIOD, v_period),
    AT(V_CUR_CT, v_cur_ct),   AT(V_FNT_ND, v_fnt_nd),   AT(V_FNT_ST, v_fnt_st),
    AT(V_FNT_WD, v_fnt_wd),   AT(V_REZ_HZ, v_rez_hz),   AT(V_REZ_VT, v_rez_vt),
    AT(BYTES_LIN, bytes_lin),
};

/* Those that hold addresses, or longs, and are only to be read. */
#define WHOLE(member) {offsetof(VDIESC, member), sizeof(((VDIESC *)0)->member), #member}
/* NOLINTBEGIN(bugprone-sizeof-expression) */
static const struct {
    size_t offset, size;
    const char *name;
} wide_members[] = {
    WHOLE(cur_font),  WHOLE(def_font), WHOLE(font_ring), WHOLE(save_addr),
    WHOLE(save_area), WHOLE(v_cur_ad), WHOLE(v_fnt_ad),  WHOLE(v_off_ad),
};
/* NOLINTEND(bugprone-sizeof-expression) */
/* clang-format on */
enum { MOUSE_MEMBERS = 3 };

VDIESC vdiesc;
static VDIESC known; /* as the daemon has it: where vdiesc differs, the program has written */
static struct linea *link_to_daemon;
static uint8_t *physical_screen;

/* A lost daemon ends the program while this is held, and its exit handlers may draw. */
static pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;

struct linea *vdiesc_lock(void)
{
    pthread_mutex_lock(&lock);
    return link_to_daemon;
}

void vdiesc_unlock(int result)
{
    check(link_to_daemon, result);
    pthread_mutex_unlock(&lock);
}

static int load(const VDIESC *from, const struct member *member, size_t index)
{
    const volatile char *at = (const char *)from + member->offset;
    return fields[member->field].type == TYPE_BYTE ? (uint8_t)*at
                                                   : (int16_t)((const volatile int *)at)[index];
}

static void store(VDIESC *to, const struct member *member, size_t index, int value)
{
    volatile char *at = (char *)to + member->offset;
    if (fields[member->field].type == TYPE_BYTE)
        *at = (char)value;
    else
        ((volatile int *)at)[index] = value;
}

/* Only news is stored, so that what the program has just written stays. */
static void learn(const struct member *member, size_t index, int value)
{
    if (load(&known, member, index) != value) {
        store(&known, member, index, value);
        store(&vdiesc, member, index, value);
    }
}

struct mode vdiesc_mode(void)
{
    return (struct mode){known.v_rez_hz, known.v_rez_vt, known.inq_tab[INQ_TAB_PLANES]};
}

static void warn_of_write(const char *name, bool *has_warned)
{
    if (!*has_warned)
        log_line("Vdiesc->%s can only be read here, so writing it has no effect", name);
    *has_warned = true;
}

static bool is_written(const struct member *member)
{
    size_t size = fields[member->field].type == TYPE_BYTE ? 1 : sizeof(int);
    return memcmp((char *)&vdiesc + member->offset, (char *)&known + member->offset,
                  size * fields[member->field].elements) != 0;
}

/* Before any news, which would hide such a write. */
static void warn_of_vain_writes(void)
{
    static bool has_warned[COUNT_OF(members)], has_warned_of_wide[COUNT_OF(wide_members)];
    for (size_t i = 0; i < COUNT_OF(members); i++)
        if (fields[members[i].field].access != ACCESS_SHARED && is_written(&members[i]))
            warn_of_write(members[i].name, &has_warned[i]);
    for (size_t i = 0; i < COUNT_OF(wide_members); i++) {
        size_t offset = wide_members[i].offset;
        if (memcmp((char *)&vdiesc + offset, (char *)&known + offset, wide_members[i].size) != 0)
            warn_of_write(wide_members[i].name, &has_warned_of_wide[i]);
    }
}

static void learn_wide(const VDIESC *news)
{
    for (size_t i = 0; i < COUNT_OF(wide_members); i++) {
        size_t offset = wide_members[i].offset, size = wide_members[i].size;
        if (memcmp((char *)&known + offset, (const char *)news + offset, size) != 0) {
            memcpy((char *)&known + offset, (const char *)news + offset, size);
            memcpy((char *)&vdiesc + offset, (const char *)news + offset, size);
        }
    }
}

void vdiesc_move_screen(void *physical)
{
    vdiesc_lock();
    physical_screen = physical;
    vdiesc_unlock(0);
}

/* NULL outside the physical screen. */
static void *screen_pointer(uint32_t address)
{
    uint32_t offset = address - LINEA_SCREEN;
    return offset < mode_bytes(vdiesc_mode()) ? physical_screen + offset : NULL;
}

static int read_pointers(void)
{
    static const enum linea_field list[] = {LINEA_DEF_FONT, LINEA_FONT_RING, LINEA_V_FNT_AD,
                                            LINEA_V_CUR_AD, LINEA_SAVE_ADDR, LINEA_SAVE_AREA};
    struct {
        uint32_t def_font, ring[4], console_form, cursor, saved_from, saved[4][16][2];
    } got;
    if (linea_get_many(link_to_daemon, list, COUNT_OF(list), (int32_t *)&got,
                       sizeof got / sizeof(int32_t)) < 0)
        return -1;
    VDIESC news = known;
    for (size_t i = 0; i < COUNT_OF(got.ring); i++)
        news.font_ring[i] = font_at(link_to_daemon, got.ring[i]);
    news.def_font = font_at(link_to_daemon, got.def_font);
    const FONT_HDR *console_font = font_with_form(got.console_form);
    if (console_font) {
        news.v_fnt_ad = console_font->fnt_dta;
        news.v_off_ad = console_font->ch_ofst;
    }
    news.v_cur_ad = screen_pointer(got.cursor);
    news.save_addr = screen_pointer(got.saved_from);
    for (size_t i = 0; i < sizeof got.saved / sizeof got.saved[0][0]; i++) {
        const uint32_t *words = got.saved[i / 16][i % 16];
        news.save_area[i / 16][i % 16] = (int32_t)(words[0] << 16 | (uint16_t)words[1]);
    }
    news.cur_font = news.cur_font ? news.cur_font : news.def_font;
    learn_wide(&news);
    return news.def_font ? 0 : -1;
}

static int read_from(size_t first)
{
    enum linea_field list[COUNT_OF(members)];
    int32_t values[MOST_VALUES], *value = values;
    for (size_t i = 0; i < COUNT_OF(members); i++)
        list[i] = members[i].field;
    if (linea_get_many(link_to_daemon, list + first, COUNT_OF(list) - first, values, MOST_VALUES) <
        0)
        return -1;
    warn_of_vain_writes();
    for (size_t i = first; i < COUNT_OF(members); i++)
        for (size_t index = 0; index < fields[list[i]].elements; index++)
            learn(&members[i], index, *value++);
    return read_pointers();
}

void vdiesc_read(void)
{
    vdiesc_lock();
    vdiesc_unlock(read_from(MOUSE_MEMBERS));
}

int vdiesc_follow(struct linea *connection)
{
    if (linea_sync(connection) < 0)
        return -1;
    vdiesc_read();
    return 0;
}

void vdiesc_set_mouse(const struct linea_event *event)
{
    vdiesc_lock();
    warn_of_vain_writes();
    /* A motion that comes with a click tells of the buttons early, so only the click sets them. */
    for (int i = 0; i < MOUSE_MEMBERS - (event->kind == LINEA_EVENT_MOTION); i++)
        learn(&members[i], 0, event->values[i]);
    vdiesc_unlock(0);
}

static bool send_member(const struct member *member)
{
    const struct field *field = &fields[member->field];
    int16_t words[MOST_ELEMENTS] = {0};
    bool written = false;
    for (size_t i = 0; i < field->elements; i++) {
        words[i] = (int16_t)load(&vdiesc, member, i);
        written |= words[i] != load(&known, member, i);
        store(&known, member, i, words[i]);
    }
    if (written && field->elements > 1)
        linea_set_words(link_to_daemon, member->field, words, field->elements);
    else if (written)
        linea_set(link_to_daemon, member->field, words[0]);
    return written;
}

static int send_written(void)
{
    bool written = false;
    warn_of_vain_writes();
    for (size_t i = 0; i < COUNT_OF(members); i++)
        if (fields[members[i].field].access == ACCESS_SHARED)
            written |= send_member(&members[i]);
    return written ? read_from(MOUSE_MEMBERS) : 0;
}

void vdiesc_send(void)
{
    vdiesc_lock();
    vdiesc_unlock(send_written());
}

void vdiesc_send_last(void)
{
    vdiesc_lock();
    send_written();
    vdiesc_unlock(0);
}

void idle_vector(void)
{
}

void vdiesc_start(void)
{
    static const enum linea_event_kind kinds[] = {LINEA_EVENT_MOTION, LINEA_EVENT_BUTTON,
                                                  LINEA_EVENT_CURSOR, LINEA_EVENT_MODE};
    static int workstation[WORK_WORDS] = {[WORK_FILL_COLOUR / 2] = -1};
    physical_screen = stand_in();
    link_to_daemon = connect_or_end();
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        linea_watch(link_to_daemon, kinds[i]);
    check(link_to_daemon, read_from(0));
    vdiesc.cur_work = workstation;
    vdiesc.user_tim = vdiesc.next_tim = idle_vector;
    vdiesc.user_but = vdiesc.user_cur = vdiesc.user_mot = idle_vector;
    system_fonts = (FONTS){{vdiesc.font_ring[0], vdiesc.font_ring[1], vdiesc.font_ring[1]->next}};
}
