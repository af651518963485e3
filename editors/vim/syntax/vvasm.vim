" Vim syntax for VVhitespace and Whitespace assembly (.vva and .wsa).

if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,.
syntax case ignore

" Matches, since keywords would win over a label that spells a mnemonic.
syntax match vvStack "\v<%(push|dup|duplicate|swap|drop|pop|discard|copy|slide)>"
syntax match vvArithmetic "\v<%(add|sub|subtract|mul|multiply|div|divide|mod|modulo)>"
syntax match vvHeap "\v<%(store|set|load|retrieve|get)>"
syntax match vvFlow "\v<%(ret|return|halt|end|exit)>"
syntax match vvFlow "\v<%(mark|label|lbl|call|jmp|jump|jz|jn)>" nextgroup=vvLabel skipwhite
syntax match vvIo "\v<%(put[cn]|get[cn]|print[ci]|out[cn]|read[cin]|[pi]chr|[wr]char|[pwir]num)>"
syntax match vvFlow "\v<j%(eq|ne|l[te]|g[te])>" nextgroup=vvLabel skipwhite
syntax match vvKeyword "\v<%(const|var|alias|raw)>"

" Other assemblers' spellings.
syntax match vvStack "\v<%(dup[el]|doub|pick|exch|xchg)>"
syntax match vvHeap "\v<%(fetch|retrive|retreive)>"
syntax match vvFlow "\v<%(rts|quit|hlt)>"
syntax match vvFlow "\v<%(jump[zn]|jp[zn]|jzero|jneg)>" nextgroup=vvLabel skipwhite
syntax match vvIo "\v<%(ochr|outchar|putchar|prtc|print_char|readchar|getchar|read_char)>"
syntax match vvIo "\v<%(onum|outnum|outi|printn|puti|putint|print_number)>"
syntax match vvIo "\v<%(readnum|geti|getint|inn|read_number)>"

syntax match vvNumber "\v<%(0x[0-9a-f_]+|0o[0-7_]+|0b[01_]+|\d[0-9_]*)>"
syntax match vvLabel "\v%(\%\%)?\k+" contained
syntax match vvLabel "\v%(\%\%)?<\k+:"
syntax match vvLabel "`[^`]*`:\="

syntax match vvEscape "\v\\%(x\x\x|u\{\x+\}|.)" contained
syntax region vvString start=+"+ end=+"\|$+ contains=vvEscape
syntax region vvString start=+'+ end=+'\|$+ contains=vvEscape

syntax match vvComment "\v%(;|//|#).*" contains=@Spell

syntax case match
call vvhitespace#finish_syntax()
let b:current_syntax = 'vvasm'
