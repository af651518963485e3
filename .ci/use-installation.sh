# shellcheck shell=bash
# Source it.

# Uses the commands in the folder $1, with nothing else on the path, in a new folder under $2.
use_installation() (
  cd "$(mktemp -d "$2/use.XXXXXX")" || exit
  PATH=$1
  printf 'A"Hello"\nSSSSN\nNSTTSSSN\nNNN\n#include <stdio.pvvs>\n' >hello.pvvs
  vvc -i hello.pvvs -o hello.vvs
  [ "$(vvi -i hello.vvs)" = Hello ]

  echo 'print(6 * 7)' >answer.py
  vvc answer.py
  [ "$(vvi answer.ws)" = 42 ]

  printf 'push 12  push -18  call gcd  call printstacknumber  halt\n#include <stdio.pvvs>\n' >gcd.vva
  printf '[[test]]\nname = "%s"\nstdout = "%s"\n' gcd +6 hello Hello answer.py '42\n' >manifest.toml
  vvtest
  vvls --version
)
