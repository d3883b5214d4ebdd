-- There is no on_attach here, since it would replace one that the user gives for all servers. See plugin/ids.lua.
---@type vim.lsp.Config
return {
  cmd = { 'ids-lsp' },
  filetypes = { 'ids' },
  root_markers = { 'ids-lsp.toml', '.git' },
  -- Neovim 0.11 does not announce this by itself.
  capabilities = { workspace = { codeLens = { refreshSupport = true } } },
  handlers = {
    ['workspace/inlayHint/refresh'] = function(_, _, context)
      require('ids.annotations').refresh_hints(context.client_id)
      return vim.NIL
    end,
    ['workspace/codeLens/refresh'] = function(_, _, context)
      require('ids.annotations').refresh_lenses(context.client_id)
      return vim.NIL
    end,
  },
}
