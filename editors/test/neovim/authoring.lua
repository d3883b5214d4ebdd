-- A specification written in plain words, in a second Neovim whose user has turned `autotrigger` on.
local session = dofile(vim.fs.joinpath(vim.fs.dirname(arg[0]), 'session.lua'))

local users_configuration = [[
vim.o.completeopt = 'menuone,noinsert'
vim.api.nvim_create_autocmd('LspAttach', {
  callback = function(event)
    vim.lsp.completion.enable(true, event.data.client_id, event.buf, { autotrigger = true })
  end,
})
]]
vim.fn.writefile(vim.split(users_configuration, '\n'), 'init.lua')
local plugin = 'set runtimepath^=' .. vim.fn.escape(vim.opt.runtimepath:get()[1], ' ')
local child = session.start_neovim('init.lua', '--cmd', plugin)

local function evaluate(expression)
  return vim.rpcrequest(child, 'nvim_eval', expression)
end

local function press(keys)
  vim.rpcrequest(child, 'nvim_input', keys)
end

local function offered(label)
  session.wait('a list that starts with ' .. label, function()
    local first = evaluate('pumvisible() ? complete_info(["items"]).items[:0] : []')[1]
    return first and first.abbr == label
  end)
end

local function written(part)
  session.wait(part, function()
    return table.concat(evaluate('getline(1, "$")')):gsub('>%s+<', '><'):find(part, 1, true)
  end)
end

session.step('a word writes the specification, and the list of requirements opens by itself', function()
  vim.rpcrequest(child, 'nvim_command', 'edit house.ids')
  session.wait('the verdicts', function()
    return evaluate([[luaeval('vim.inspect(vim.diagnostic.get(0))')]]):find('model-fail', 1, true)
  end)
  press('/<lt>specifications><CR>odoor<C-x><C-o>')
  offered('doors')
  press('<Down><C-y>')
  written('<specification name="External doors" ifcVersion="IFC4">')
  offered('is contained in a storey')
end)

session.step('a word writes the property, and two values become a list', function()
  press('fire')
  offered('has FireRating (Pset_DoorCommon)')
  press('<Down><C-y>')
  offered('EI60')
  press('EI30 or ')
  offered('EI30 or EI60')
  press('<C-y>')
  written(
    'FireRating</simpleValue></baseName><value><xs:restriction base="xs:string"><xs:enumeration value="EI30"/>'
      .. '<xs:enumeration value="EI60"/></xs:restriction></value></property></requirements></specification>'
      .. '<specification name="Doors sit'
  )
end)

vim.fn.jobstop(child)
