# shellcheck shell=bash
# Installs what a build for another system needs, or names what is missing. Source it.

fail() {
  printf 'error: %s\nhelp: %s\n' "$1" "$2" >&2
  exit 1
}

# Installs Debian's packages, unless the command that is named first is there already.
need_debian_packages() {
  command -v "$1" >/dev/null && return
  { [ "$(id -u)" = 0 ] && apt-get update -qq && apt-get install -y -qq --no-install-recommends "${@:2}"; } >&2 ||
    fail "$1 is missing" "install it; on Debian or Ubuntu, run 'sudo apt-get install ${*:2}'"
}

need_rust_target() {
  command -v cargo >/dev/null || fail "cargo is missing" "install Rust, from https://rustup.rs"
  [ -d "$(rustc --print target-libdir --target "$1")" ] || rustup target add "$1" ||
    fail "Rust's $1 target is missing" "install rustup, and run 'rustup target add $1'"
}

# Puts Zig, cargo-zigbuild and wheel on the path, in a virtual environment of their own.
need_python_tools() {
  local tools=${XDG_CACHE_HOME:-$HOME/.cache}/vvhitespace/packaging
  python3 -c 'import sys; sys.exit(sys.version_info < (3, 10))' ||
    fail "Python 3.10 or later is missing" "install it, from https://www.python.org"
  [ -x "$tools/bin/pip" ] || python3 -m venv "$tools" ||
    fail "Python's venv module is missing" "on Debian or Ubuntu, run 'sudo apt-get install python3-venv'"
  "$tools/bin/pip" install -q --disable-pip-version-check -r "$(dirname "${BASH_SOURCE[0]}")/requirements.txt"
  PATH=$tools/bin:$PATH
}

need_mingw() {
  need_debian_packages x86_64-w64-mingw32-gcc gcc-mingw-w64-x86-64-win32
}
