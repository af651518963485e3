" Writes the syntax group and the colour of each character in the buffer to $TOKENS, as JSON.

function! s:token(line, column) abort
  let id = synID(a:line, a:column, 1)
  return {'group': synIDattr(id, 'name'), 'colour': synIDattr(synIDtrans(id), 'fg', 'cterm')}
endfunction

function! s:tokens(line) abort
  return map(range(1, len(getline(a:line))), {_, column -> s:token(a:line, column)})
endfunction

call writefile([json_encode(map(range(1, line('$')), {_, line -> s:tokens(line)}))], $TOKENS)
quitall!
