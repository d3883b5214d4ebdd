-- What a user does in Neovim, as functions that wait for the outcome. An error ends the test with status 1.
local M = {}

local patience = tonumber(vim.env.IDS_PATIENCE or 120) * 1000

vim.o.showmode = false

function M.step(name, body)
  body()
  print('ok - ' .. name .. '\n')
end

function M.equal(actual, expected)
  assert(vim.deep_equal(actual, expected), ('expected %s, got %s'):format(vim.inspect(expected), vim.inspect(actual)))
end

function M.wait(what, probe)
  local found
  local ok = vim.wait(patience, function()
    found = probe()
    return found and true or false
  end, 50)
  assert(ok, ('gave up waiting for %s; the diagnostics are %s'):format(what, vim.inspect(vim.diagnostic.get(0))))
  return found
end

local function find(code, text)
  return vim.iter(vim.diagnostic.get(0)):find(function(diagnostic)
    return diagnostic.code == code and diagnostic.message:find(text or '', 1, true) ~= nil
  end)
end

function M.diagnostic(code, text)
  return M.wait(code .. ' ' .. (text or ''), function()
    return find(code, text)
  end)
end

function M.no_diagnostic(code, text)
  M.wait('the end of ' .. code, function()
    return not find(code, text)
  end)
end

--- Answers the next menu with the entry that has this title.
function M.answer_menu(title)
  vim.ui.select = function(items, options, choose)
    local titles = vim.tbl_map(options.format_item or tostring, items)
    for index, shown in ipairs(titles) do
      if vim.startswith(shown, title) then
        return choose(items[index], index)
      end
    end
    error(('%s is not among %s'):format(title, vim.inspect(titles)))
  end
end

function M.quick_fix(code, title)
  local diagnostic = M.diagnostic(code)
  vim.api.nvim_win_set_cursor(0, { diagnostic.lnum + 1, diagnostic.col })
  M.answer_menu(title)
  vim.lsp.buf.code_action()
  M.no_diagnostic(code)
end

--- Runs :IdsResults, returns to the IDS file, and gives the quickfix list.
function M.results()
  local window = vim.api.nvim_get_current_win()
  local before = vim.fn.getqflist({ id = 0 }).id
  vim.cmd.IdsResults()
  M.wait('the quickfix list', function()
    return vim.fn.getqflist({ id = 0 }).id ~= before
  end)
  vim.api.nvim_set_current_win(window)
  return vim.fn.getqflist()
end

--- Runs a command, and gives the first message that it leads to.
function M.message_of(command)
  local notify, message = vim.notify, nil
  vim.notify = function(text)
    message = message or text
  end
  vim.cmd(command)
  M.wait('a message from :' .. command, function()
    return message
  end)
  vim.notify = notify
  return message
end

--- Starts a second Neovim with this init file. Unlike a script, it has a main loop, which Insert mode and drawing need.
function M.start_neovim(init, ...)
  local command = { vim.v.progpath, '--embed', '--headless', '-n', '-u', init, ... }
  return vim.fn.jobstart(command, { rpc = true })
end

--- The line of a file that a quickfix entry leads to.
function M.line_of(entry)
  return vim.fn.readfile(vim.api.nvim_buf_get_name(entry.bufnr))[entry.lnum]
end

return M
