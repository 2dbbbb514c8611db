"""What the cases, the model and the replay tool agree on: modes, addresses, fields and noise."""

from functools import lru_cache

RAM, SCREEN, SCREEN_BYTES = 0x100000, 0x2000000, 32000
MODES = {
    "low": (320, 200, 4),
    "medium": (640, 200, 2),
    "high": (640, 400, 1),
}  # width, height, planes

# name offset; a colon gives the size in bytes where it is not 2
_TABLE = """
CUR_FONT -906:4  M_POS_HX -856  M_POS_HY -854  M_PLANES -852  M_CDB_BG -850  M_CDB_FG -848
MASK_FORM -846:64  INQ_TAB -782:90  DEV_TAB -692:90  GCURX -602  GCURY -600  M_HID_CT -598
MOUSE_BT -596  REQ_COL -594:96  SIZ_TAB -498:30  CUR_WORK -464:4  DEF_FONT -460:4
FONT_RING -456:16  FONT_COUNT -440  CUR_MS_STAT -348:1  V_HID_CNT -346  CUR_X -344  CUR_Y -342
CUR_FLAG -340:1  MOUSE_FLAG -339:1  V_SAV_XY -334:4  SAVE_LEN -330  SAVE_ADDR -328:4
SAVE_STAT -324  SAVE_AREA -322:256  USER_TIM -66:4  NEXT_TIM -62:4  USER_BUT -58:4  USER_CUR -54:4
USER_MOT -50:4  V_CEL_HT -46  V_CEL_MX -44  V_CEL_MY -42  V_CEL_WR -40  V_COL_BG -38  V_COL_FG -36
V_CUR_AD -34:4  V_CUR_OF -30  V_CUR_XY -28:4  V_PERIOD -24:1  V_CUR_CT -23:1  V_FNT_AD -22:4
V_FNT_ND -18  V_FNT_ST -16  V_FNT_WD -14  V_REZ_HZ -12  V_OFF_AD -10:4  V_REZ_VT -4  BYTES_LIN -2
PLANES 0  WIDTH 2  CONTRL 4:4  INTIN 8:4  PTSIN 12:4  INTOUT 16:4  PTSOUT 20:4  COLBIT0 24
COLBIT1 26  COLBIT2 28  COLBIT3 30  LSTLIN 32  LNMASK 34  WMODE 36  X1 38  Y1 40  X2 42  Y2 44
PATPTR 46:4  PATMSK 50  MFILL 52  CLIP 54  XMINCL 56  YMINCL 58  XMAXCL 60  YMAXCL 62  XDDA 64
DDAINC 66  SCALDIR 68  MONO 70  SOURCEX 72  SOURCEY 74  DESTX 76  DESTY 78  DELX 80  DELY 82
FBASE 84:4  FWIDTH 88  STYLE 90  LITEMASK 92  SKEWMASK 94  WEIGHT 96  ROFF 98  LOFF 100  SCALE 102
CHUP 104  TEXTFG 106  SCRTCHP 108:4  SCRPT2 112  TEXTBG 114  COPYTRAN 116  SEEDABORT 118:4
""".split()
FIELDS = {
    name: (int(place.partition(":")[0]), int(place.partition(":")[2] or 2))
    for name, place in zip(_TABLE[::2], _TABLE[1::2])
}


@lru_cache(maxsize=64)
def noise(length: int, seed: int) -> bytes:
    """The top byte of each step of x = x * 1664525 + 1013904223 (mod 2**32), from x = seed."""
    out, x = bytearray(length), seed
    for i in range(length):
        x = (x * 1664525 + 1013904223) & 0xFFFFFFFF
        out[i] = x >> 24
    return bytes(out)
