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

" Other assemblers' spellings, but for ordinary words, which are more often a program's own names.
syntax match vvStack "\v<%(psh|push_?num|dupe|dupl|doub|duplicate_?top|sdupli|pick|copyn|copynth)>"
syntax match vvStack "\v<%(duplicate_?nth|scopy|exch|xchg|swp|sswap|dsc|discard_?top|sdiscard)>"
syntax match vvStack "\v<%(sslide)>"
syntax match vvArithmetic "\v<%(mult|integer_?division)>"
syntax match vvHeap "\v<%(sto|stor|fetch|retr|retrive|retreive)>"
syntax match vvFlow "\v<%(rts|end_?sub|end_?subroutine|exit_?sub|exit_?subroutine|quit|hlt|end_?prog)>"
syntax match vvFlow "\v<%(end_?program)>"
syntax match vvFlow "\v<%(mark_?label|gosub|call_?sub|call_?subroutine|goto)>" nextgroup=vvLabel skipwhite
syntax match vvFlow "\v<%(jump_?label|unconditional_?jump|jumpz|jzero|jpz|jez)>" nextgroup=vvLabel skipwhite
syntax match vvFlow "\v<%(jmpz|jump_?zero|jump_?if_?zero|jumpn|jneg|jpn|jlz)>" nextgroup=vvLabel skipwhite
syntax match vvFlow "\v<%(jmpn|jump_?lz|jump_?neg|jump_?negative|jump_?if_?neg)>" nextgroup=vvLabel skipwhite
syntax match vvFlow "\v<%(jump_?if_?negative)>" nextgroup=vvLabel skipwhite
syntax match vvIo "\v<%(ochr|outchar|putchar|prtc|print_?char|cout|char_?out|output_?char)>"
syntax match vvIo "\v<%(output_?character|write_?char|writec|onum|outnum|outi|printn|puti|putint)>"
syntax match vvIo "\v<%(print_?number|iout|output_?num|output_?number|print_?num|putnum|write_?num)>"
syntax match vvIo "\v<%(writen|read_?char|getchar|cin|rdc|char_?in|inchar|input_?char)>"
syntax match vvIo "\v<%(read_?character|read_?num|geti|getint|inn|read_?number|iin|rdn|getnum)>"
syntax match vvIo "\v<%(innum|input_?num|input_?number|read_?int)>"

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
