runtime! indent/xml.vim

" Neovim indents a line anew as a tag is typed, and its default of tabs would mix with the file's spaces.
if !&l:expandtab && !search('^\t', 'cnw')
  setlocal expandtab softtabstop=-1
  let s:first = matchstr(getline(1, 50), '^ \+<')
  let &l:shiftwidth = empty(s:first) ? 2 : stridx(s:first, '<')
  let b:undo_indent = 'setlocal expandtab< shiftwidth< softtabstop< | ' .. get(b:, 'undo_indent', '')
endif
