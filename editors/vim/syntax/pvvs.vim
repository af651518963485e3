" Vim syntax for VVhitespace's notation (.pvvs).

if exists('b:current_syntax')
  finish
endif

syntax case ignore

" Any character that is not one of the four letters starts a comment.
syntax match vvComment "[^STNV].*" contains=@Spell

syntax match vvStack "SN[STN]"
syntax match vvArithmetic "TSS[STN]\|TST[ST]"
syntax match vvHeap "TT[ST]"
syntax match vvFlow "NTN\|NNN"
syntax match vvIo "TN[ST][ST]"

" An operand runs to its N, across lines and their comments.
syntax region vvNumber matchgroup=vvStack start="SS" matchgroup=NONE end="N" contains=vvComment
syntax region vvLabel matchgroup=vvFlow start="NSSV\|NS[TN]\|NT[ST]" matchgroup=NONE end="N"
      \ contains=vvComment
syntax region vvString start=+A"+ end=+"+

" Only the compiler knows which names are macros. One in capitals that begins a line probably is.
syntax case match
syntax match vvMacro "^[STNV]*[A-MO-RUW-Z_][A-Z0-9_]*\%((.*)\|\ze\s*\%(|\|$\)\)"

call vvhitespace#finish_syntax()
let b:current_syntax = 'pvvs'
