if vim.g.loaded_ids then
  return
end
vim.g.loaded_ids = true

if vim.fn.has('nvim-0.11') == 0 then
  vim.notify('The IDS plugin needs Neovim 0.11 or later.', vim.log.levels.WARN)
  return
end

vim.treesitter.language.register('xml', 'ids')

local group = vim.api.nvim_create_augroup('ids', {})

vim.api.nvim_create_autocmd('FileType', {
  group = group,
  pattern = 'ids',
  callback = function()
    require('ids.completion').prepare()
  end,
})

vim.api.nvim_create_autocmd('LspAttach', {
  group = group,
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if not client or client.name ~= require('ids.server').name then
      return
    end
    require('ids.completion').enable(client, event.buf)
    if vim.g.ids_lenses then
      require('ids.annotations').show_lenses(client, event.buf)
    end
  end,
})

vim.lsp.enable('ids_lsp')

vim.api.nvim_create_user_command('IdsModel', function(command)
  local model = require('ids.model')
  if command.bang then
    model.forget()
  elseif command.args == '' then
    model.pick()
  elseif vim.fn.filereadable(command.args) == 1 then
    -- One name with a space in it needs no backslash.
    model.choose({ command.args })
  else
    model.choose(command.fargs)
  end
end, { nargs = '*', bang = true, complete = 'file', desc = 'Choose the IFC models for this IDS file' })

vim.api.nvim_create_user_command('IdsResults', function()
  require('ids.results').to_quickfix()
end, { desc = 'Put the failing entities in the quickfix list' })
