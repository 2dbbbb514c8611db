# shellcheck shell=bash
# Completion for linea. Most names come from the program itself, so they cannot fall behind.

# _linea_options PROGRAM [COMMAND]: a line for each option, with what it takes, if anything.
_linea_options() {
    "$@" --help 2>/dev/null | sed -n 's/^  \(--[a-z-]*\( [^ ]\+\)\?\).*/\1/p'
}

_linea_choices() {
    local program=$1 command=$2 word=$3
    case $command,${word^^} in
    *,COLOR=* | *,PAPER=*) echo black white red green blue yellow cyan magenta grey orange navy ;;
    *,FONT=*) echo 6x6 8x8 8x16 "$("$program" info 2>/dev/null | sed -n 's/^font: //p')" ;;
    label,ALIGN=*) echo left centre right ;;
    label,VALIGN=*) echo top middle bottom ;;
    *,*=*) ;;
    ,-*) echo --file --help --version "$(_linea_options "$program" | cut -d' ' -f1)" ;;
    *,-*) echo --help "$(_linea_options "$program" "$command" | cut -d' ' -f1)" ;;
    ,* | help,*)
        "$program" --help | sed -n '/^Commands/,/^Examples/s/^  \([a-z]*\).*/\1/p'
        echo A00{{0..9},{A..F}}
        ;;
    show,* | font,* | screenshot,* | console,* | terminal,*) ;; # files and programs
    label,*) echo FACE= SIZE= ALIGN= VALIGN= COLOR= PAPER= ;;
    measure,*) echo FACE= SIZE= ;;
    mode,*) echo low medium high native nativex32 ;;
    display,*) echo off on ;;
    watch,* | unwatch,*) echo motion button wheel cursor timer key mode damage press joystick axis ;;
    get,*) "$program" fields | cut -d' ' -f1 ;;
    *) "$program" fields | sed '/read-only/d; s/ .*/=/' ;;
    esac
}

_linea() {
    local line=${COMP_LINE:0:COMP_POINT} current=${COMP_WORDS[COMP_CWORD]}
    local words word command='' is_value=''
    read -ra words <<<"${line% *}"
    for word in "${words[@]:1}"; do
        if [[ $is_value ]]; then
            is_value=''
        elif [[ $word == -* ]]; then
            [[ $word =~ ^(-s|-f|--file)$ || $(_linea_options "$1" ${command:+"$command"}) == *"$word "* ]] &&
                is_value=yes
        elif [[ -z $command ]]; then
            command=${word,,}
        fi
    done
    [[ -z $is_value ]] || return 0
    [[ $current != = ]] || current=''
    mapfile -t COMPREPLY < <(compgen -W "$(_linea_choices "$1" "$command" "${line##* }")" -- "$current" | sort -u)
    [[ ${COMPREPLY[0]:-} != *= ]] || compopt -o nospace 2>/dev/null || true
}
complete -o default -F _linea linea
