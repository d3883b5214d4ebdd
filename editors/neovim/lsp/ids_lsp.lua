---@type vim.lsp.Config
return {
  cmd = { 'ids-lsp' },
  filetypes = { 'ids' },
  root_markers = { 'ids-lsp.toml', '.git' },
}
