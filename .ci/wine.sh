# shellcheck shell=bash
# Sets Cargo up to build for Windows and to run what it builds under Wine. Source it.
source packaging/toolchain.sh

need_rust_target x86_64-pc-windows-gnu
need_mingw
need_debian_packages wine wine wine64

export WINEPREFIX=${XDG_CACHE_HOME:-$HOME/.cache}/vvhitespace/wine
export WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' LC_ALL=C.UTF-8
export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine
# MinGW gives the main thread 2 MiB of stack, and Microsoft's linker only 1.
export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUSTFLAGS='-C link-arg=-Wl,--stack,1048576'

# Wine's services would hold our streams open for as long as they live.
detached() {
  "$@" </dev/null >/dev/null 2>&1 || fail "'$*' failed" "remove $WINEPREFIX, and try again"
}

mkdir -p "$WINEPREFIX"
[ -d "$WINEPREFIX/drive_c" ] || detached wineboot --init
wineserver --kill || true
wineserver --wait
# With a server that stays, each command starts in milliseconds and not in seconds.
detached wineserver --persistent
trap 'wineserver --kill' EXIT
detached wine cmd /c exit

# Rust's standard library takes its random numbers from a DLL that Wine 8 lacks.
stand_in=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
[ -f "$stand_in" ] || x86_64-w64-mingw32-gcc -shared -Wall -Wextra -Werror -o "$stand_in" .ci/bcryptprimitives.c -ladvapi32
