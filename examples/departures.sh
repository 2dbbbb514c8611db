#!/bin/bash
# A departure board, with its words and pictures in departures/. Japanese needs fonts-droid-fallback.
folder=$(dirname "$(realpath "$0")")/departures
navy='#0b1f3a' blue='#14305a' amber='#ffb81c' grey='#a9bedd'
mapfile -t flights <"$folder/flights.txt"
news=$(sed -z 's/\n/   •   /g' "$folder/news.txt")

cell() { echo "label $1 $y $2 $((y + 91)) \"$3\" SIZE=46 VALIGN=middle ALIGN=left PAPER=$blue ${*:4}"; }
timetable() { # A flight leaves every quarter of an hour.
    for ((y = 254, slot = now / 900 + 1; y < 900; y += 100, slot++)); do
        IFS='|' read -r city name gate fare <<<"${flights[slot % ${#flights[@]}]}"
        cell 100 280 "$(printf '%(%R)T' $((slot * 900)))" COLOR=$amber FACE=Bold
        cell 290 590 "$city" COLOR=white FACE=Bold
        cell 590 880 "$name" COLOR=$grey
        cell 890 1020 "$gate" COLOR=white
        cell 1020 1267 "$fare €" COLOR=white ALIGN=right
    done
}
clock() { printf 'label 1336 51 1847 186 %(%T)T SIZE=80 ALIGN=right COLOR=white PAPER=%s\n' "$now" $navy; }
ticker() { # Scrolls left by $1 pixels, and draws only the columns that come in.
    x=$(((x - $1) % news_width))
    echo "copy 0 1000 1919 1079 -$1 1000"
    echo "label $x 1003 $((x + 30000)) 1075 \"$news$news\" SIZE=36 VALIGN=middle ALIGN=left" \
        "COLOR=$navy PAPER=$amber CLIP=1 XMINCL=$((1920 - $1))"
}

read -r news_width _ < <(linea --values measure "$news" SIZE=36) && linea sync >/dev/null || exit
coproc linea --files "$folder"
exec <&"${COPROC[0]}" >&"${COPROC[1]}" # What is printed is now drawn, and replies can be read.
cat "$folder/backdrop.linea"
trap 'until linea sync &>/dev/null; do sleep 1; done; exec "$0"' PIPE # Outlasts a restart of the daemon.
while true; do
    last=${micros:-0} micros=${EPOCHREALTIME/[.,]/} before=${now:-0} now=$EPOCHSECONDS
    frames=$(((micros - last + 8333) / 16667))
    echo 'begin CLIP=0'
    ((now / 900 == before / 900)) || timetable
    ((now == before)) || clock
    ticker $((frames < 1 ? 2 : frames > 960 ? 1920 : 2 * frames))
    printf 'end\nvsync\n' && read -r # Waits for the display, so that no work piles up.
done
