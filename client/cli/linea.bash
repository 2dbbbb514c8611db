# shellcheck shell=bash
# Completion for linea. The names come from the program itself, so they cannot fall behind.
_linea() {
    local line=${COMP_LINE:0:COMP_POINT} words word command='' skip='' choices
    local current=${COMP_WORDS[COMP_CWORD]}
    read -ra words <<<"${line% *}"
    for word in "${words[@]:1}"; do
        if [[ $skip ]]; then
            skip=''
        elif [[ $word =~ ^(-s|-f|--socket|--file|--at|--every|--size|--font)$ ]]; then
            skip=yes
        elif [[ $word != -* && -z $command ]]; then
            command=${word,,}
        fi
    done
    [[ -z $skip ]] || return 0
    [[ $current != = ]] || current=''

    case $command,${line##* } in
    *,[Cc][Oo][Ll][Oo][Rr]=*) choices='black white red green blue yellow cyan magenta grey' ;;
    *,[Ff][Oo][Nn][Tt]=*) choices="6x6 8x8 8x16 $("$1" info 2>/dev/null | sed -n 's/^font: //p')" ;;
    *,*=*) return 0 ;;
    ,-*) choices='--socket --file --values --help --version' ;;
    show,-*) choices='--at --every --once' ;;
    font,-*) choices='--size' ;;
    console,-*) choices='--font --' ;;
    show,* | font,* | screenshot,* | console,*) return 0 ;;
    ,*) choices="$("$1" --help | sed -n '/^Commands/,/^Examples/s/^  \([a-z]*\).*/\1/p') $(echo A00{{0..9},{A..F}})" ;;
    mode,*) choices='low medium high native' ;;
    display,*) choices='off on' ;;
    watch,* | unwatch,*) choices='motion button wheel cursor timer key mode damage' ;;
    get,*) choices=$("$1" fields | cut -d' ' -f1) ;;
    *)
        choices=$("$1" fields | sed '/read-only/d; s/ .*/=/')
        compopt -o nospace 2>/dev/null
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current" | sort -u)
}
complete -o default -F _linea linea
