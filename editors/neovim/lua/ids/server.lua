local M = {}

M.name = 'ids_lsp'

function M.warn(message)
  vim.notify('IDS: ' .. message, vim.log.levels.WARN)
end

--- The client of a buffer. When there is none, the user is told what to do.
---@return vim.lsp.Client?
function M.client(buffer)
  local client = vim.lsp.get_clients({ bufnr = buffer, name = M.name })[1]
  if vim.bo[buffer].filetype ~= 'ids' then
    M.warn('this buffer is not an IDS file.')
  elseif not client then
    M.warn('the server is not running. Run :checkhealth ids to see why.')
  end
  return client
end

return M
