-- An author's session in a copy of spa-cat. It is run by editor.ts, which names the server.
local PREFIX = 'apertium-spa-cat.'
local WAIT = 120000
local id = vim.lsp.start_client({
  name = 'pairsmith',
  cmd = vim.fn.json_decode(vim.env.PAIRSMITH_SERVER),
  root_dir = vim.fn.getcwd(),
})
local client = vim.lsp.get_client_by_id(id)

local function await(what, condition)
  assert(vim.wait(WAIT, condition, 20), 'no ' .. what)
end

local function open(ending)
  vim.cmd('hide edit ' .. PREFIX .. ending)
  vim.lsp.buf_attach_client(0, id)
end

local function find(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern, 'c') > 0, 'no ' .. pattern)
end

local function ask(method, more)
  local params = vim.tbl_extend('force', vim.lsp.util.make_position_params(0, 'utf-16'), more or {})
  local reply = vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, WAIT)[id]
  assert(not reply.error, vim.inspect(reply.error))
  return reply.result
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function holds(text, part)
  assert(text:find(part, 1, true), vim.inspect(text) .. ' lacks ' .. part)
end

local function session()
  await('initialisation', function() return client.initialized end)

  -- A misspelt paradigm is marked before it is saved, and a quick fix mends it.
  open('spa.dix')
  find([[lm="cuenta"]])
  vim.cmd([[s/vida__n/vdia__n/]])
  await('diagnostic', function() return #errors() == 1 end)
  holds(errors()[1].message, 'vdia__n')
  assert(errors()[1].lnum + 1 == vim.fn.line('.'))
  local here = { line = errors()[1].lnum, character = errors()[1].col }
  local fixes = ask('codeAction', { range = { start = here, ['end'] = here }, context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(fixes[1].edit, 'utf-16')
  await('end to the diagnostic', function() return #errors() == 0 end)

  -- The columns of this line are right only if both sides count the same units.
  find([[lm="árbol".*par n="\zs]])
  local definition = ask('definition')[1]
  holds(vim.fn.getline(definition.range.start.line + 1), '<pardef n="país__n"')
  assert(#ask('completion') > 100)
  vim.lsp.util.apply_workspace_edit(ask('rename', { newName = 'región__nombre' }), 'utf-16')
  assert(vim.fn.search('país__n"') == 0)
  find([[lm="árbol".*<par n="región__nombre"/></e>]])
  find([[<i>\zsperro\|<i>\zsperr<]])
  holds(ask('hover').contents.value, 'gos<n>')

  open('spa-cat.dix')
  find([[<l>\zsperro]])
  local entries = ask('definition')
  holds(entries[1].uri, 'spa.dix')
  holds(entries[2].uri, 'cat.dix')

  open('spa-cat.t1x')
  find([[<rule comment="obligation]])
  holds(ask('hover').contents.value, 'Tengo que ir al hospital.')
  find([[call-macro n="\zsinflect]])
  assert(#ask('references', { context = { includeDeclaration = false } }) > 10)
  vim.cmd([[s/inflect/inflekt/]])
  await('diagnostic of transfer', function() return #errors() == 1 end)

  open('spa.rlx')
  find([[-1C \zsPreposition]])
  holds(ask('hover').contents.value, 'LIST Preposition = pr')
  assert(#ask('documentSymbol') > 20)
end

local isWell, failure = pcall(session)
io.stdout:write(isWell and 'done' or tostring(failure))
vim.cmd('qall!')
