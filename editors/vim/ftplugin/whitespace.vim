" In program text every blank is code: show them all, and add or remove none unasked.

if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

" 'smarttab' is global. With tabs one cell wide it has nothing to round.
setlocal noexpandtab tabstop=1 shiftwidth=1 softtabstop=0
setlocal noautoindent nosmartindent nocindent indentexpr= formatoptions=
setlocal nofixendofline list
if &encoding ==# 'utf-8'
  let &l:listchars = "space:\u00b7,tab:\u2192 ,eol:\u00ac,nbsp:+"
else
  let &l:listchars = 'space:.,tab:> ,eol:$,nbsp:+'
endif

" A project's .editorconfig would trim them. These stop Neovim's reader of it, and Vim's.
let b:editorconfig = v:false
let b:EditorConfig_disable = 1

let b:undo_ftplugin = 'setlocal expandtab< tabstop< shiftwidth< softtabstop< autoindent<'
      \ . ' smartindent< cindent< indentexpr< formatoptions< fixendofline< list< listchars<'
      \ . ' | unlet! b:editorconfig b:EditorConfig_disable'
