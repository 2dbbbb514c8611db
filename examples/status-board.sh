#!/bin/sh
# This machine's load, memory and disk, drawn afresh every second. With --once, it draws and ends.
# Each frame is one script of the text protocol, so the whole board changes at once.
set -eu

# gauge Y LABEL PERCENT
gauge() {
    percent=$(($3 > 100 ? 100 : $3))
    ink=$((percent < 70 ? 4 : percent < 90 ? 5 : 6))
    echo "text 24 $1 \"$2\" COLOR=15"
    echo "text 584 $1 \"$(printf %3d "$percent")%\""
    echo "rect 104 $1 568 $(($1 + 15)) COLOR=1"
    echo "rect 104 $1 $((104 + percent * 464 / 100)) $(($1 + 15)) COLOR=$ink"
}

frame() {
    load=$(awk -v cores="$(nproc)" '{ print int($1 * 100 / cores) }' /proc/loadavg)
    memory=$(awk '/^MemTotal/ { all = $2 } /^MemAvailable/ { print 100 - int($2 * 100 / all) }' /proc/meminfo)
    disk=$(df -P / | awk 'NR == 2 { print $5 + 0 }')
    up=$(awk '{ printf "up %d d %d h %d min", $1 / 86400, $1 % 86400 / 3600, $1 % 3600 / 60 }' /proc/uptime)

    echo begin
    echo "rect 0 0 639 63 COLOR=2"
    echo "rect 0 64 639 215 COLOR=0"
    echo "text 24 16 \"$(uname -n | cut -c 1-26)\" COLOR=15 WMODE=1 SCALE=1 SCALDIR=1 DDAINC=0xFFFF"
    echo "text 488 16 \"$(date +%T)\""
    echo "text 24 76 \"$up\" COLOR=7 SCALE=0"
    gauge 108 Load "$load"
    gauge 140 Memory "$memory"
    gauge 172 Disk "$disk"

    # The chart keeps its own history: it moves left, and gains a column.
    echo "copy 32 240 615 375 24 240 WMODE=0"
    echo "rect 608 240 615 375 COLOR=1"
    echo "rect 608 $((375 - (load > 100 ? 100 : load) * 135 / 100)) 613 375 COLOR=3"
    echo end
}

linea <<'END'
mode 640x400x4
palette 0 101826 22304a 1f5fbf 4aa8ff 3ecf7a ffc23e ff5252 8fa3bf
palette 15 ffffff
text 24 220 "Load, second by second" COLOR=7
rect 24 240 615 375 COLOR=1
END
while :; do
    frame | linea
    [ "${1-}" != --once ] || break
    sleep 1
done
