/* Line-A by the names of Pure C and Turbo C. Build with `pkg-config --cflags --libs linea-purec`.
 *
 * An ST word is an int here, of which the low 16 bits count. Only raw forms, which lie behind a
 * void pointer and have strides in bytes, are arrays of short. */
#ifndef __LINEA__
#define __LINEA__

#ifndef cdecl
#define cdecl
#endif

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* Write modes */
#define REPLACE 0
#define TRANS 1
#define XOR 2
#define INVERS 3

/* Sprite forms */
#define VDIFM 1
#define XORFM (-1)

typedef int PATTERN[16];
typedef int SSB[10 + 4 * 64]; /* a sprite uses 8 bytes of it, and 64 for each plane */

typedef struct {
    int xhot, yhot, form, bgcol, fgcol;
    int image[32]; /* for each row, the mask and then the image */
} SDB;

typedef struct mfstr {
    int mf_xhot, mf_yhot, mf_nplanes;
    int mf_fg, mf_bg; /* despite their names, the VDI colours of the mask and of the image */
    int mf_mask[16], mf_data[16];
} MFORM;

typedef struct fonthdr {
    int id, size;
    char facename[32];
    int ade_lo, ade_hi;
    int top_dist, asc_dist, hlf_dist, des_dist, bot_dist;
    int wchr_wdt, wcel_wdt, lft_ofst, rgt_ofst;
    int thckning, undrline, lghtng_m, skewng_m;
    struct {
        unsigned system : 1, hot : 1, f68000 : 1, mono_spaced : 1;
    } flags;
    char *hz_ofst;
    int *ch_ofst;
    void *fnt_dta; /* a raw form */
    int frm_wdt, frm_hgt;
    struct fonthdr *next;
} FONT_HDR;

typedef struct {
    FONT_HDR *font[3];
} FONTS;

/* The calls by number. They take their arguments from Linea, so 7, 12 and 13 cannot be used. */
typedef struct {
    int (*funp[16])(void);
} LINEA_FUNP;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the order is TOS's */
typedef struct {
    int v_planes, v_lin_wr;
    int *contrl, *intin, *ptsin, *intout, *ptsout;
    int fg_bp_1, fg_bp_2, fg_bp_3, fg_bp_4;
    int lstlin;
    unsigned ln_mask;
    int wrt_mode, x1, y1, x2, y2;
    void *patptr; /* an array of int */
    unsigned patmsk;
    int multifill;
    int clip, xmn_clip, ymn_clip, xmx_clip, ymx_clip;
    int xacc_dda, dda_inc, t_sclsts, mono_status;
    int sourcex, sourcey, destx, desty, delx, dely;
    void *fbase; /* a raw form */
    int fwidth, style;
    unsigned litemask, skewmask;
    int weight, r_off, l_off, scale, chup, text_fg;
    void *scrtchp;
    int scrpt2, text_bg, copy_tran;
    int (*fill_abort)(void);
} LINEA;

/* What is volatile changes while the program runs, as it does under the ST's interrupts. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the order is TOS's */
typedef struct {
    FONT_HDR *cur_font;
    int m_pos_hx, m_pos_hy, m_planes, m_cdb_bg, m_cdb_fg, mask_form[32];
    int inq_tab[45], dev_tab[45];
    volatile int gcurx, gcury, m_hid_ct, mouse_bt;
    int req_col[3][16], siz_tab[15];
    void *cur_work;
    FONT_HDR *def_font, *font_ring[4];
    int font_count;
    volatile char cur_ms_stat;
    int v_hid_cnt;
    volatile int cur_x, cur_y;
    volatile char cur_flag, mouse_flag;
    int v_sav_xy[2], save_len;
    void *save_addr;
    int save_stat;
    long save_area[4][16];
    void (*volatile user_tim)(void), (*volatile next_tim)(void);
    void (*volatile user_but)(void), (*volatile user_cur)(void), (*volatile user_mot)(void);
    int v_cel_ht, v_cel_mx, v_cel_my, v_cel_wr, v_col_bg, v_col_fg;
    void *v_cur_ad;
    int v_cur_off, v_cur_xy[2];
    char v_period, v_cur_ct;
    void *v_fnt_ad;
    int v_fnt_nd, v_fnt_st, v_fnt_wd, v_rez_hz;
    int *v_off_ad;
    int v_rez_vt, bytes_lin;
} VDIESC;

/* The forms and the pattern are raw, or lie in Physbase(). */
typedef struct {
    int b_wd, b_ht, plane_ct, fg_col, bg_col;
    char op_tab[4];
    int s_xmin, s_ymin;
    void *s_form;
    int s_nxwd, s_nxln, s_nxpl;
    int d_xmin, d_ymin;
    void *d_form;
    int d_nxwd, d_nxln, d_nxpl;
    void *p_addr;
    int p_nxln, p_nxpl, p_mask;
    char filler[24];
} BITBLT;

extern LINEA *Linea;
extern VDIESC *Vdiesc;
extern FONTS *Fonts;
extern LINEA_FUNP *Linea_funp;

/* Connects, and sets the four pointers. With no daemon, the program ends with a message. */
void linea_init(void);

void set_fg_bp(int color);
void set_ln_mask(int mask);
void set_wrt_mode(int mode);
void set_clip(int x1, int y1, int x2, int y2, int on);
void set_clipping(int x1, int y1, int x2, int y2, int on);
void set_text_blt(FONT_HDR *font, int scale, int style, int chup, int fg, int bg);

/* Each fill reads the rows afresh, so they need not be ready yet. */
#if __GNUC__ >= 11
__attribute__((access(none, 1)))
#endif
void set_pattern(const int *rows, int mask, int multifill);

void put_pixel(int x, int y, int color);
int get_pixel(int x, int y);
void draw_line(int x1, int y1, int x2, int y2);
void horizontal_line(int x1, int y1, int x2);
void filled_rect(int x1, int y1, int x2, int y2);
void filled_polygon(const int *xy, int count);
void draw_circle(int x, int y, int radius, int color);
void seed_fill(void);

void bit_blt(BITBLT *block);
void copy_raster(void);

void text_blt(int x, int y, unsigned char c); /* a negative x goes on from the last character */
void print_string(int x, int y, int xoff, const char *string);

void show_mouse(int flag); /* 0 undoes every hide_mouse() */
void hide_mouse(void);
void transform_mouse(MFORM *form);

/* `save` is an SSB, or the address of one. */
void draw_sprite(int x, int y, SDB *sprite, void *save);
void undraw_sprite(void *save);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
