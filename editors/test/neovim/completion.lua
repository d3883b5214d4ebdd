-- A document written by keys alone, in a second Neovim. With the argument `configured`, that one has set up completion
-- for all servers, as Neovim's help advises.
local session = dofile(vim.fs.joinpath(vim.fs.dirname(arg[0]), 'session.lua'))

local users_configuration = [[
vim.lsp.config('*', { on_attach = function() vim.g.has_attached = true end })
vim.api.nvim_create_autocmd('LspAttach', {
  callback = function(event)
    vim.lsp.completion.enable(true, event.data.client_id, event.buf, {
      convert = function()
        vim.g.has_converted = true
        return {}
      end,
    })
  end,
})
]]

local is_configured = arg[1] == 'configured'
vim.fn.writefile(vim.split(is_configured and users_configuration or '', '\n'), 'init.lua')
local plugin = 'set runtimepath^=' .. vim.fn.escape(vim.opt.runtimepath:get()[1], ' ')
local child = session.start_neovim('init.lua', '--cmd', plugin)

local function evaluate(expression)
  return vim.rpcrequest(child, 'nvim_eval', expression)
end

local function text()
  return table.concat(evaluate('getline(1, "$")'), '\n')
end

local function press(keys)
  vim.rpcrequest(child, 'nvim_input', keys)
end

local function shown(part)
  session.wait(part, function()
    return text():find(part, 1, true)
  end)
end

local function next_blank()
  local before = evaluate('getpos(".")')
  press('<Tab>')
  session.wait('the next blank', function()
    return not vim.deep_equal(evaluate('getpos(".")'), before)
  end)
end

--- Types the keys, accepts the first completion, and waits for its text.
local function accept(keys, part)
  press(keys .. '<C-x><C-o>')
  session.wait('the list for ' .. part, function()
    return evaluate('pumvisible()') == 1
  end)
  press('<C-y>')
  shown(part)
end

local function diagnosed(code)
  session.wait(code, function()
    local codes = evaluate([[luaeval('vim.tbl_map(function(it) return it.code end, vim.diagnostic.get(0))')]])
    return vim.deep_equal(vim.fn.uniq(codes), { code })
  end)
end

session.step('completions write a partOf requirement from the model, with Tab between the blanks', function()
  vim.rpcrequest(child, 'nvim_command', 'set completeopt=menuone,noinsert | edit house.ids')
  vim.rpcrequest(child, 'nvim_command', 'call setline(1, readfile("house.ids")[:1] + ["</ids>"]) | 4,$delete')
  diagnosed('element-missing')
  accept('ggcG', '<title>Title</title>')
  next_blank()
  next_blank()
  next_blank()
  accept('door', '<simpleValue>IFCDOOR</simpleValue>')
  next_blank()
  accept('<lt>part', '\n        <partOf relation="">')
  accept('void', '<partOf relation="IFCRELVOIDSELEMENT IFCRELFILLSELEMENT">')
  next_blank()
  accept('', '\n            <name><simpleValue>IFCWALL</simpleValue></name>\n')
end)

session.step('a property fills in its dataType', function()
  accept('<Esc>jjo<lt>property', '\n        <property>')
  accept('', '<simpleValue>Pset_DoorCommon</simpleValue>')
  next_blank()
  accept('fire', '<simpleValue>FireRating</simpleValue>')
  shown('<property dataType="IFCLABEL">')
  press('<Esc>')
  diagnosed('model-fail')
end)

if is_configured then
  session.step("the user's own on_attach and conversion have run", function()
    session.equal(evaluate('[g:has_attached, g:has_converted]'), { true, true })
  end)
end

vim.fn.jobstop(child)
