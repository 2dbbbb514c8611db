#!/bin/bash
# A departure board. Its Japanese needs a font, such as that of fonts-droid-fallback.
navy='#0b1f3a' blue='#14305a' amber='#ffb81c' grey='#a9bedd' quarter=0 shown='' last=0 moved=0
flights=('Tokyo|東京|B12|489,00' 'Athens|Αθήνα|A3|89,50' 'Cairo|القاهرة|C7|214,00' 'Lodz|Łódź|A9|12,50'
    'Tel Aviv|תל אביב|C2|176,90' 'Moscow|Москва|B4|132,00' 'Hanoi|Hà Nội|B8|615,00')
news='Please keep your luggage with you   •   Καλό ταξίδι   •   Trains to the city leave every ten minutes'
news+='   •   Счастливого пути   •   Gates close twenty minutes early   •   Szczęśliwej podróży   •   '
coproc linea --files "$(dirname "$(realpath "$0")")/departures"
exec <&"${COPROC[0]}" >&"${COPROC[1]}" # What is printed is now drawn, and replies can be read.

# put LEFT RIGHT Y SIZE COLOUR TEXT [FIELD...] sets a line of text whose middle is at Y.
put() { echo "label $1 $(($3 - $4)) $2 $(($3 + $4)) \"$6\" SIZE=$4 COLOR=$5 VALIGN=middle ALIGN=left ${*:7}"; }
timetable() { # A flight leaves every quarter of an hour.
    for row in {0..6}; do
        IFS='|' read -r city name gate fare <<<"${flights[(quarter + row) % 7]}"
        y=$((300 + row * 100)) leaves=$(((quarter + row + 1) * 900))
        echo "rect 72 $((y - 46)) 1295 $((y + 45)) COLOR=$blue"
        put 100 280 $y 46 $amber "$(printf '%(%R)T' $leaves)" FACE=Bold
        put 290 590 $y 46 white "$city" FACE=Bold && put 590 880 $y 46 $grey "$name"
        put 890 1020 $y 46 white "$gate" && put 1020 1267 $y 46 white "$fare €" ALIGN=right
    done
}
printf '%s\n' 'mode 1920x1080x32' "clear PAPER=$navy" "rect 0 1000 1919 1079 COLOR=$amber" \
    'show --in 72,56,175,159 logo.png' 'show --in 1336,254,1847,945 fuji.jpg' "measure \"$news\" SIZE=36"
IFS='= ' read -r _ _ length _ || exit
put 204 1300 106 80 white Departures FACE=Bold && put 1020 1267 222 26 $grey 'Last seats' ALIGN=right
put 100 280 222 26 $grey Time && put 290 590 222 26 $grey Destination && put 890 1020 222 26 $grey Gate
put 1368 1830 838 44 white 'Wake up in Japan' FACE=Bold && put 1368 1830 894 32 $amber 'Tokyo daily, from 489 €'

# Each turn waits for the display, so that no work piles up, and scrolls by the frames that have passed.
while now=${EPOCHREALTIME/[.,]/} && frames=$(((now - last + 8333) / 16667)) && last=$now; do
    step=$((frames < 1 ? 2 : frames > 960 ? 1920 : 2 * frames)) moved=$(((moved + step) % length))
    echo 'begin CLIP=0'
    ((quarter == EPOCHSECONDS / 900)) || { quarter=$((EPOCHSECONDS / 900)) && timetable; }
    printf -v time '%(%T)T'
    [[ $time == "$shown" ]] || put 1336 1847 106 80 white "$time" ALIGN=right PAPER=$navy
    echo "copy 0 1000 1919 1079 -$step 1000" && shown=$time
    put -$moved $((30000 - moved)) 1039 36 $navy "$news$news" PAPER=$amber CLIP=1 XMINCL=$((1920 - step))
    printf 'end\nvsync\n' && read -r || exit
done
