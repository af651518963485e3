autocmd BufNewFile,BufRead *.pvvs,*.PVVS setfiletype pvvs
autocmd BufNewFile,BufRead *.vva,*.wsa,*.VVA,*.WSA setfiletype vvasm
