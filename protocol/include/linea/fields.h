/* Every field, listed once. A place in the list is a number on the wire and in compiled programs,
 * so the list grows only at its end. */
#ifndef LINEA_FIELDS_H
#define LINEA_FIELDS_H

#include <linea/events.h>

/* clang-format off */
/* F(name, offset from the table's base, type, elements, who may write it) */
#define LINEA_FIELDS(F)                           \
    F(PLANES,         0, WORD,   1, OWN)          \
    F(WIDTH,          2, WORD,   1, OWN)          \
    F(CONTRL,         4, LONG,   1, OWN)          \
    F(INTIN,          8, LONG,   1, OWN)          \
    F(PTSIN,         12, LONG,   1, OWN)          \
    F(INTOUT,        16, LONG,   1, OWN)          \
    F(PTSOUT,        20, LONG,   1, OWN)          \
    F(COLBIT0,      24, WORD,   1, OWN)           \
    F(COLBIT1,      26, WORD,   1, OWN)           \
    F(COLBIT2,      28, WORD,   1, OWN)           \
    F(COLBIT3,      30, WORD,   1, OWN)           \
    F(LSTLIN,       32, WORD,   1, OWN)           \
    F(LNMASK,       34, WORD,   1, OWN)           \
    F(WMODE,        36, WORD,   1, OWN)           \
    F(X1,           38, WORD,   1, OWN)           \
    F(Y1,           40, WORD,   1, OWN)           \
    F(X2,           42, WORD,   1, OWN)           \
    F(Y2,           44, WORD,   1, OWN)           \
    F(PATPTR,       46, LONG,   1, OWN)           \
    F(PATMSK,       50, WORD,   1, OWN)           \
    F(MFILL,        52, WORD,   1, OWN)           \
    F(CLIP,         54, WORD,   1, OWN)           \
    F(XMINCL,       56, WORD,   1, OWN)           \
    F(YMINCL,       58, WORD,   1, OWN)           \
    F(XMAXCL,       60, WORD,   1, OWN)           \
    F(YMAXCL,       62, WORD,   1, OWN)           \
    F(XDDA,         64, WORD,   1, OWN)           \
    F(DDAINC,       66, WORD,   1, OWN)           \
    F(SCALDIR,      68, WORD,   1, OWN)           \
    F(MONO,         70, WORD,   1, OWN)           \
    F(SOURCEX,      72, WORD,   1, OWN)           \
    F(SOURCEY,      74, WORD,   1, OWN)           \
    F(DESTX,        76, WORD,   1, OWN)           \
    F(DESTY,        78, WORD,   1, OWN)           \
    F(DELX,         80, WORD,   1, OWN)           \
    F(DELY,         82, WORD,   1, OWN)           \
    F(FBASE,        84, LONG,   1, OWN)           \
    F(FWIDTH,       88, WORD,   1, OWN)           \
    F(STYLE,        90, WORD,   1, OWN)           \
    F(LITEMASK,     92, WORD,   1, OWN)           \
    F(SKEWMASK,     94, WORD,   1, OWN)           \
    F(WEIGHT,       96, WORD,   1, OWN)           \
    F(ROFF,         98, WORD,   1, OWN)           \
    F(LOFF,        100, WORD,   1, OWN)           \
    F(SCALE,       102, WORD,   1, OWN)           \
    F(CHUP,        104, WORD,   1, OWN)           \
    F(TEXTFG,      106, WORD,   1, OWN)           \
    F(SCRTCHP,     108, LONG,   1, OWN)           \
    F(SCRPT2,      112, WORD,   1, OWN)           \
    F(TEXTBG,      114, WORD,   1, OWN)           \
    F(COPYTRAN,    116, WORD,   1, OWN)           \
    F(SEEDABORT,   118, LONG,   1, OWN)           \
    F(BYTES_LIN,    -2, WORD,   1, OWN)           \
    F(CUR_FONT,   -906, LONG,   1, OWN)           \
    F(CUR_WORK,   -464, LONG,   1, OWN)           \
    F(D0,         NONE, INT,    1, OWN)           \
    F(D1,         NONE, INT,    1, OWN)           \
    F(A0,         NONE, LONG,   1, OWN)           \
    F(A1,         NONE, LONG,   1, OWN)           \
    F(A2,         NONE, LONG,   1, OWN)           \
    F(A6,         NONE, LONG,   1, OWN)           \
    F(LOGBASE,    NONE, LONG,   1, OWN)           \
    F(COLOR,      NONE, WORD,   1, OWN)           \
    F(FONT,       NONE, NAME,   1, OWN)           \
    F(M_POS_HX,   -856, WORD,   1, SHARED)        \
    F(M_POS_HY,   -854, WORD,   1, SHARED)        \
    F(M_PLANES,   -852, WORD,   1, SHARED)        \
    F(M_CDB_BG,   -850, WORD,   1, SHARED)        \
    F(M_CDB_FG,   -848, WORD,   1, SHARED)        \
    F(MASK_FORM,  -846, WORD,  32, SHARED)        \
    F(INQ_TAB,    -782, WORD,  45, NOBODY)        \
    F(DEV_TAB,    -692, WORD,  45, NOBODY)        \
    F(GCURX,      -602, WORD,   1, SHARED)        \
    F(GCURY,      -600, WORD,   1, SHARED)        \
    F(M_HID_CT,   -598, WORD,   1, SHARED)        \
    F(MOUSE_BT,   -596, WORD,   1, NOBODY)        \
    F(REQ_COL,    -594, WORD,  48, NOBODY)        \
    F(SIZ_TAB,    -498, WORD,  15, NOBODY)        \
    F(DEF_FONT,   -460, LONG,   1, NOBODY)        \
    F(FONT_RING,  -456, LONG,   4, NOBODY)        \
    F(FONT_COUNT, -440, WORD,   1, NOBODY)        \
    F(CUR_MS_STAT,-348, BYTE,   1, NOBODY)        \
    F(V_HID_CNT,  -346, WORD,   1, NOBODY)        \
    F(CUR_X,      -344, WORD,   1, NOBODY)        \
    F(CUR_Y,      -342, WORD,   1, NOBODY)        \
    F(CUR_FLAG,   -340, BYTE,   1, NOBODY)        \
    F(MOUSE_FLAG, -339, BYTE,   1, SHARED)        \
    F(V_SAV_XY,   -334, WORD,   2, NOBODY)        \
    F(SAVE_LEN,   -330, WORD,   1, NOBODY)        \
    F(SAVE_ADDR,  -328, LONG,   1, NOBODY)        \
    F(SAVE_STAT,  -324, WORD,   1, NOBODY)        \
    F(SAVE_AREA,  -322, WORD, 128, NOBODY)        \
    F(USER_TIM,    -66, LONG,   1, NOBODY)        \
    F(NEXT_TIM,    -62, LONG,   1, NOBODY)        \
    F(USER_BUT,    -58, LONG,   1, NOBODY)        \
    F(USER_CUR,    -54, LONG,   1, NOBODY)        \
    F(USER_MOT,    -50, LONG,   1, NOBODY)        \
    F(V_CEL_HT,    -46, WORD,   1, NOBODY)        \
    F(V_CEL_MX,    -44, WORD,   1, NOBODY)        \
    F(V_CEL_MY,    -42, WORD,   1, NOBODY)        \
    F(V_CEL_WR,    -40, WORD,   1, NOBODY)        \
    F(V_COL_BG,    -38, WORD,   1, SHARED)        \
    F(V_COL_FG,    -36, WORD,   1, SHARED)        \
    F(V_CUR_AD,    -34, LONG,   1, NOBODY)        \
    F(V_CUR_OF,    -30, WORD,   1, NOBODY)        \
    F(V_CUR_XY,    -28, WORD,   2, SHARED)        \
    F(V_PERIOD,    -24, BYTE,   1, SHARED)        \
    F(V_CUR_CT,    -23, BYTE,   1, NOBODY)        \
    F(V_FNT_AD,    -22, LONG,   1, NOBODY)        \
    F(V_FNT_ND,    -18, WORD,   1, NOBODY)        \
    F(V_FNT_ST,    -16, WORD,   1, NOBODY)        \
    F(V_FNT_WD,    -14, WORD,   1, NOBODY)        \
    F(V_REZ_HZ,    -12, WORD,   1, NOBODY)        \
    F(V_OFF_AD,    -10, LONG,   1, NOBODY)        \
    F(V_REZ_VT,     -4, WORD,   1, NOBODY)        \
    F(PAPER,      NONE, WORD,   1, OWN)           \
    F(REPLACED,   NONE, INT,    1, OWN)
/* clang-format on */

#define LINEA_AS_FIELD(name, ...) LINEA_##name,
enum linea_field { LINEA_FIELDS(LINEA_AS_FIELD) LINEA_FIELD_COUNT };

/* Where things lie in a connection's address space. */
enum {
    LINEA_RAM = 0x100000,
    LINEA_RAM_SIZE = 0x400000,
    LINEA_LOADED_FONTS = 0x1000000,
    LINEA_LOADED_FONTS_SIZE = 0x1000000,
    LINEA_SCREEN = 0x2000000,
};

/* The zero-terminated text of an error fits in this many bytes. */
enum { LINEA_ERROR_SIZE = 512 };

#endif
