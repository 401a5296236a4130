-- Uses the open file as a person would, and prints what Neovim then shows as JSON.

local function await(condition)
  local value
  assert(vim.wait(60000, function()
    value = condition()
    return value ~= nil and value ~= false
  end, 20), 'gave up waiting')
  return value
end

local function use()
  local shown = {}
  local file = vim.api.nvim_get_current_buf()
  local diagnostic = await(function() return vim.diagnostic.get(file)[1] end)
  shown.diagnostic = { line = diagnostic.lnum, column = diagnostic.col, message = diagnostic.message }
  shown.lens = await(function()
    local lens = vim.lsp.codelens.get(file)[1]
    return lens and lens.command.title:find('fails') and lens.command.title
  end)

  vim.cmd('normal ]p')
  shown.cursor = await(function() return vim.fn.line('.') > 1 and vim.api.nvim_win_get_cursor(0) end)

  vim.cmd('normal K')
  local window = await(function() return vim.api.nvim_list_wins()[2] end)
  shown.hover = table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false), '\n')

  vim.cmd('silent %s/rsz == 4/rsz == 5/ | silent write')
  shown.lensAfterSave = await(function()
    local lens = vim.lsp.codelens.get(file)[1]
    return lens and lens.command.title:find('1 preorder$') and lens.command.title
  end)
  shown.diagnosticsAfterSave = #vim.diagnostic.get(file)
  return shown
end

local succeeded, shown = xpcall(use, debug.traceback)
io.stdout:write(vim.fn.json_encode(succeeded and shown or { error = shown }))
vim.cmd('qall!')
