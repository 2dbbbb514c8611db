# shellcheck shell=bash
# What the scripts share. They source this, and then stand in the project's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# shellcheck disable=SC2034 # used by the scripts that source this
BUILD_PACKAGES=(gcc libc6-dev cmake make ninja-build pkgconf ncurses-bin xkb-data libdrm-dev libevdev-dev
    libuv1-dev libxkbcommon-dev libpng-dev libjpeg-dev libimagequant-dev libfreetype-dev zlib1g-dev
    libpango1.0-dev libgdk-pixbuf-2.0-dev liblcms2-dev libtiff-dev libvterm-dev)

say() {
    printf '== %s\n' "$*" >&2
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Installs those of the named Debian packages that are missing, and says so.
need() {
    local package missing=()
    if ! command -v dpkg-query >/dev/null; then
        say "This is not Debian, so make sure that you have the like of: $*"
        return
    fi
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]] ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    say "Installing ${missing[*]}"
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends --no-remove \
        "${missing[@]}" >/dev/null
}

# build FOLDER [CMAKE OPTION...]
build() {
    say "Building in $1"
    cmake -S . -B "$1" -G Ninja --log-level=WARNING "${@:2}" >/dev/null
    cmake --build "$1" -- --quiet
}
