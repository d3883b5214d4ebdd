-- Drafts are often saved as .xml, so those are told by their root element.
local function by_root(_, buffer)
  if not buffer or not vim.api.nvim_buf_is_loaded(buffer) then
    return nil
  end
  local head = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, 100, false), ' '):sub(1, 4096)
  local name, attributes = head:gsub('<!%-%-.-%-%->', ''):match('<([%a_][%w_:.-]*)([^>]*)')
  if name and name:gsub('^.*:', '') == 'ids' and attributes:lower():find('buildingsmart', 1, true) then
    return 'ids'
  end
end

vim.filetype.add({
  extension = { ids = 'ids' },
  pattern = { ['.*%.[iI][dD][sS]'] = 'ids', ['.*%.[xX][mM][lL]'] = by_root },
})
