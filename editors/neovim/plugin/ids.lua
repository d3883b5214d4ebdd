if vim.g.loaded_ids then
  return
end
vim.g.loaded_ids = true

if vim.fn.has('nvim-0.11') == 0 then
  vim.notify('The IDS plugin needs Neovim 0.11 or later.', vim.log.levels.WARN)
  return
end

vim.treesitter.language.register('xml', 'ids')
vim.lsp.enable('ids_lsp')

vim.api.nvim_create_user_command('IdsModel', function(command)
  local model = require('ids.model')
  if command.bang then
    model.forget()
  elseif command.args == '' then
    model.pick()
  else
    model.choose(command.args)
  end
end, { nargs = '?', bang = true, complete = 'file', desc = 'Choose the IFC model for this IDS file' })

vim.api.nvim_create_user_command('IdsResults', function()
  require('ids.results').to_quickfix()
end, { desc = 'Put the failing entities in the quickfix list' })
