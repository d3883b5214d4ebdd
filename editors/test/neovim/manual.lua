-- The init.lua of docs/editors.md, pasted into a second Neovim with only its path filled in.
local tests = vim.fs.dirname(arg[0])
local session = dofile(vim.fs.joinpath(tests, 'session.lua'))

local manual = table.concat(vim.fn.readfile(vim.fs.joinpath(tests, '../../../docs/editors.md')), '\n')
local init = manual:match('```lua\n(.-)```'):gsub('/path/to/ids%-lsp/editors/neovim', function()
  return vim.opt.runtimepath:get()[1]
end)
vim.fn.writefile(vim.split(init, '\n'), 'init.lua')
local child = session.start_neovim('init.lua', 'house.ids')

local function run(code)
  return vim.rpcrequest(child, 'nvim_exec_lua', code, {})
end

--- Waits until a hint or a lens with this text is drawn.
local function drawn(part)
  session.wait(part, function()
    return run([[
      vim.cmd('redraw')
      return vim.inspect(vim.api.nvim_buf_get_extmarks(0, -1, 0, -1, { details = true }))
    ]]):find(part, 1, true)
  end)
end

session.step('the example shows its counts and its verdicts', function()
  -- A real screen is drawn at any moment, such as between a request for hints and its answer.
  run([[
    vim.o.lines = 100
    vim.api.nvim_create_autocmd('LspRequest', { callback = function() vim.cmd('redraw!') end })
  ]])
  drawn('"4 selected"')
  drawn('✗ 1 fails, 3 pass in house.ifc')
end)

session.step('both follow :IdsModel and a changed model, with no edit', function()
  local function write_model(windows)
    local text = table.concat(vim.fn.readfile('house.ifc'), '\n'):gsub('=IFCDOOR%(', '=IFCWINDOW(', windows)
    vim.fn.writefile(vim.split(text, '\n'), 'other.ifc')
  end
  write_model(1)
  run('vim.cmd("IdsModel other.ifc")')
  drawn('"3 selected"')
  drawn('in other.ifc')
  write_model(4)
  drawn('"0 selected"')
  drawn('none found in other.ifc"')
end)

session.step('nothing was reported on the way', function()
  session.equal(run('return vim.v.errmsg .. vim.fn.execute("messages")'), '')
end)

vim.fn.jobstop(child)
