autocmd BufNewFile,BufRead *.pvvs,*.PVVS setfiletype pvvs
autocmd BufNewFile,BufRead *.vva,*.wsa,*.VVA,*.WSA setfiletype vvasm
" Not `setfiletype`: a guess from the comments in program text must not win.
autocmd BufNewFile,BufRead *.ws,*.stn,*.WS,*.STN setlocal filetype=whitespace
autocmd BufNewFile,BufRead *.vvs,*.VVS setlocal filetype=vvhitespace
