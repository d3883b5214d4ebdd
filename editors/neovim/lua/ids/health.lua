local server = require('ids.server')

local M = {}

local function check_program(command)
  local program = command[1]
  if vim.fn.executable(program) == 0 then
    return vim.health.error(program .. ' was not found', {
      'Run `cargo install --locked --path .` in the ids-lsp repository, and put the program on PATH.',
    })
  end
  local result = vim.system({ vim.fn.exepath(program), '--version' }, { text = true }):wait(30000)
  if result.code ~= 0 then
    return vim.health.error(('%s does not run: %s'):format(program, result.stderr), { 'Install it again.' })
  end
  vim.health.ok(('%s at %s'):format(vim.trim(result.stdout), vim.fn.exepath(program)))
end

function M.check()
  vim.health.start('ids-lsp')
  if vim.fn.has('nvim-0.11') == 0 then
    return vim.health.error('The plugin needs Neovim 0.11 or later')
  end
  local command = vim.lsp.config[server.name].cmd
  if type(command) == 'table' then
    check_program(command)
  end
  if vim.filetype.match({ filename = 'doors.ids' }) == 'ids' then
    vim.health.ok('.ids files are recognised')
  else
    vim.health.error('.ids files are not recognised', { "Put the plugin on 'runtimepath' before Neovim starts." })
  end
  if #vim.lsp.get_clients({ name = server.name }) > 0 then
    vim.health.ok('The server is running, and logs to ' .. vim.lsp.log.get_filename())
  else
    vim.health.info('The server is not running. It starts with an IDS file, and logs to ' .. vim.lsp.log.get_filename())
  end
end

return M
