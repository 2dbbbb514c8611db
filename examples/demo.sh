#!/bin/bash
# Prints a script that uses all sixteen Line-A calls. Run it as: examples/demo.sh | linea
set -eu
WHITE=0 RED=1 GREEN=2 GOLD=3 BLUE=4 CYAN=6 GREY=7 HILL=8 NIGHT=9 PINK=12 BLACK=15
SCREEN=0x2000000 BLOCK=0x100000 SAVED=0x101000 SMALL=0x110000 LARGE=0x120000
SOLID='PATPTR=[-1] PATMSK=0'

sky() { # $A004 dithers each colour into the next, and $A001 adds stars
    local dither=('0,0' '0x8888,0x2222' '0xAAAA,0x5555' '0xEEEE,0xBBBB') y level
    for ((y = 0; y < 270; y++)); do
        level=$((y * y * 20 / 72900))
        echo "A004 X1=0 X2=639 Y1=$y COLOR=$((NIGHT + level / 4)) WMODE=0 $SOLID"
        echo "A004 COLOR=$((NIGHT + level / 4 + 1)) WMODE=1 PATPTR=[${dither[level % 4]}] PATMSK=1"
    done
    for ((y = 1; y < 140; y++)); do
        echo "A001 PTSIN=[$((y * y * 7919 % 641)),$((y * 37 % 150))] INTIN=[$((y % 3 ? GREY : WHITE))]"
    done
    echo "disc 470 214 78 COLOR=$GOLD $SOLID CLIP=1 YMAXCL=196"
    echo "disc 470 214 78 PATPTR=[-1,-1,-1,-1,-1,0,0,0] PATMSK=7 YMAXCL=269"
    echo "set CLIP=0 YMAXCL=399 WMODE=0 $SOLID"
}

land() { # $A006 fills the hills a row at a time, and $A003 rules the plain
    local ridge=0,270,0,226,70,190,130,232,210,204,300,250,350,232,420,262,520,256,590,214,639,236,639,270,0,270 n
    echo "set COLOR=$HILL CONTRL=[0,12] PTSIN=[$ridge]"
    for ((n = 190; n < 270; n++)); do echo "A006 Y1=$n"; done
    echo "A005 X1=0 Y1=270 X2=639 Y2=399 COLOR=$NIGHT"
    for ((n = -16; n < 9; n++)); do echo "A003 X1=$((470 + n * 30)) Y1=270 X2=$((470 + n * 150)) Y2=399 COLOR=$PINK"; done
    for ((n = 0; n < 9; n++)); do echo "A003 X1=0 Y1=$((270 + n * n * 2)) X2=639 Y2=$((270 + n * n * 2))"; done
}

title() { # $A008 doubles a word that was doubled in RAM, and $A00E and $A007 colour it
    echo "text 0 0 linead LOGBASE=$SMALL PLANES=1 WIDTH=80 COLOR=1 SCALE=1 SCALDIR=1 DDAINC=0xFFFF"
    echo "A008 LOGBASE=$LARGE FBASE=$SMALL FWIDTH=80 SOURCEX=0 DELX=96 DELY=32 DESTX=0 DESTY=0"
    echo "set LOGBASE=$SCREEN PLANES=4 WIDTH=320 SCALE=0 FONT=8x16"
    echo "set A0=$BLOCK A0=[0x12,0,640,64,40,0,1,0,0,0, 0,0,0,0,0,0,0,0,0,0] COPYTRAN=1"
    echo "A00E CONTRL=[0,0,0,0,0,0,0,0x10,0,0x10,20] INTIN=[2,1,0] PTSIN=[0,0,191,63,28,18]"
    echo "A00E INTIN=[2,0,0] PTSIN=[0,0,191,63,24,14]"
    echo "A007 A6=$BLOCK A6=[192,26,4,$GOLD,0,0x0404,0x0707,0,36,0x12,0,2,80,0,24,50,0x200,0,8,320,2,0,0,0,0,0]"
    echo "text 26 82 \"The Atari ST's Line-A graphics, as a Linux service\" COLOR=$WHITE WMODE=1"
}

window() {
    local style y=152
    echo "rect 28 124 328 372 COLOR=$BLACK WMODE=0"
    echo "rect 23 119 323 367"
    echo "rect 24 120 322 137 24 139 322 366 COLOR=$WHITE"
    echo "rect 44 122 302 135 COLOR=$BLACK PATPTR=[0,0x5555] PATMSK=1"
    echo "set $SOLID TEXTBG=$WHITE"
    echo "text 106 121 \" \$A000 to \$A00F \""
    printf '%s\n' 'text 30 121 "\x05"' 'text 309 121 "\x07"'
    for style in 0:Plain 1:Thickened 2:Lightened 4:Skewed 8:Underlined 16:Outlined; do
        echo "text 38 $y ${style#*:} STYLE=${style%:*}"
        y=$((y + 20))
    done
    echo "text 140 268 Turned CHUP=900 STYLE=0 SCALE=1 DDAINC=0x8000 COLOR=$BLUE"
    echo "text 38 284 \"8x16: Größe, façade, ½ £ αβπ\" CHUP=0 SCALE=0 COLOR=$BLACK"
    echo 'text 38 304 "8x8: ¡Hola señor! ±3° ≈ √2 ©" FONT=8x8'
    echo 'text 38 317 "6x6: The quick brown fox jumps over a lazy dog" FONT=6x6'
    for ((y = 0; y < 16; y++)); do echo "rect $((38 + y * 17)) 334 $((53 + y * 17)) 354 COLOR=$y"; done
    echo "line 37 333 309 333 309 355 37 355 37 333"
}

pie() { # $A00F fills each slice up to its outline
    echo "circle 246 210 58 COLOR=$BLACK"
    echo "line 246 152 246 210 300 232"
    echo "line 222 263 246 210 194 184"
    echo "A00F PTSIN=[270,190] INTIN=[1] COLOR=$RED"
    echo "A00F PTSIN=[255,240] COLOR=$BLUE PATPTR=[0xEEEE,0xDDDD,0xBBBB,0x7777] PATMSK=3"
    echo "A00F PTSIN=[215,215] COLOR=$GREEN PATPTR=[-1,0x8080,0x8080,0x8080,-1,0x0808,0x0808,0x0808] PATMSK=7"
    echo "A00F PTSIN=[230,180] COLOR=$GOLD PATPTR=[0xAAAA,0x5555] PATMSK=1"
}

saucers() { # $A00D draws sprites, and $A00C takes the last one away again
    local rows=(0 0 0 0x03C0 0x0660 0x0C30 0x3FFC 0x7FFE 0xDB6D 0x7FFE 0x1FF8 0x0420 0x0810 0 0 0) place
    echo "set A0=$BLOCK A2=$SAVED A0=[8,8,1,0,$CYAN$(printf ',0,%s' "${rows[@]}")]"
    for place in 500,40 530,58 560,76 476,66 590,50 600,120; do echo "A00D D0=${place%,*} D1=${place#*,}"; done
    echo A00C
}

pointer() { # $A00B gives the pointer a new form, between $A00A and $A009
    local mask=0x0380,0x0380,0x0380,0x0380,0x0380,0x0380,0xFC7E,0xFC7E,0xFC7E,0x0380,0x0380,0x0380,0x0380,0x0380,0x0380,0
    local image=0,0x0100,0x0100,0x0100,0x0100,0,0,0x783C,0,0,0x0100,0x0100,0x0100,0x0100,0,0
    printf '%s\n' A00A "A00B INTIN=[7,7,1,1,0,$mask,$image]" 'A009 INTIN=[0] GCURX=560 GCURY=330'
}

printf '%s\n' begin 'mode 640x400x4' A000
echo 'palette 0 ffffff e8303c 28a858 ffd23c 2858d8 c040c0 60e8f0 b0b0c0 2a1450 100a30 38186c 782088 d83890 ff6868 ffa850 000000'
sky
land
title
window
pie
saucers
pointer
printf '%s\n' 'A002 PTSIN=[0,0]' end
