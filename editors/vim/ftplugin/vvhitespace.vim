" VVhitespace's program text (.vvs) needs the same care as Whitespace's.

runtime! ftplugin/whitespace.vim
