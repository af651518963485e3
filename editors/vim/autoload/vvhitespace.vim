" What the syntaxes of the notation and of assembly share.

" Vim's standard groups share colours, with each other and with comments, so
" each kind of instruction has its own: for a GUI, 256 colours, and 8.
let s:colours = {
      \ 'vvStack': ['#00af00', 34, 'DarkGreen'],
      \ 'vvArithmetic': ['#d7af00', 178, 'DarkYellow'],
      \ 'vvHeap': ['#d75f00', 166, 'DarkRed'],
      \ 'vvFlow': ['#af5fff', 135, 'DarkMagenta'],
      \ 'vvIo': ['#ff0087', 198, 'Gray'],
      \ }

function! s:colour() abort
  for [group, colour] in items(s:colours)
    execute 'highlight default' group 'cterm=bold gui=bold guifg=' . colour[0]
          \ 'ctermfg=' . colour[&t_Co >= 256 ? 1 : 2]
  endfor
endfunction

" Call this last: of two items that start in one place, the later wins.
function! vvhitespace#finish_syntax() abort
  syntax region vvComment start="/\*" end="\*/" contains=@Spell
  syntax region vvDirective keepend skip="\\$" end="$"
        \ start="^#\%(include\|define\|undef\|if\|ifdef\|ifndef\|elif\|else\|endif\|error\|warning\|pragma\)\>"
  syntax sync minlines=200

  highlight default link vvComment Comment
  highlight default link vvDirective PreProc
  highlight default link vvMacro Macro
  highlight default link vvKeyword Keyword
  highlight default link vvNumber Number
  highlight default link vvString String
  highlight default link vvEscape SpecialChar
  call s:colour()
  augroup vvhitespace
    autocmd! ColorScheme * call s:colour()
  augroup END
endfunction
