-- Uses the server as a person would, in a Neovim that has only the manual's lines for its set-up.

local PATIENCE_MS = 30000

---@param what string
---@param find fun(): any
---@return any
local function wait_for(what, find)
  local found
  local arrived = vim.wait(PATIENCE_MS, function()
    found = find()
    return found ~= nil and found ~= false
  end)
  assert(arrived, "gave up waiting for " .. what)
  return found
end

---@param file string
local function open(file)
  vim.cmd.edit(file)
  wait_for("the server to attach to " .. file, function()
    return vim.lsp.get_clients({ bufnr = 0, name = "vvls" })[1]
  end)
end

---@param text string
local function wait_for_hint(text)
  wait_for("the hint `" .. text .. "` in " .. vim.fn.expand("%"), function()
    return vim.iter(vim.lsp.inlay_hint.get({ bufnr = 0 })):find(function(hint)
      return vim.startswith(hint.inlay_hint.label, text)
    end)
  end)
end

---@type table<string, fun()>
local scenarios = {}

function scenarios.diagnostic()
  open("greet.vva")
  vim.api.nvim_buf_set_lines(0, 1, 1, true, { "jmp nowhere" })
  local found = wait_for("a diagnostic", function()
    return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })[1]
  end)
  assert(found.lnum == 1 and found.message:find("nowhere"), vim.inspect(found))
  vim.api.nvim_buf_set_lines(0, 1, 2, true, {})
  wait_for("the diagnostic to go", function()
    return #vim.diagnostic.get(0) == 0
  end)
end

function scenarios.hints()
  -- All at once, since Neovim by itself asks only for the hints of the current window.
  vim.cmd("args answer.pvvs answer.ws answer.vvs answer.md | all")
  assert(vim.fn.winnr("$") == 4, "each file should have a window")
  for window = 1, 4 do
    vim.cmd(window .. "wincmd w")
    wait_for_hint("push 42")
  end
end

function scenarios.definition()
  open("greet.vva")
  vim.fn.search("printf")
  vim.lsp.buf.definition()
  wait_for("the library's file to open", function()
    return vim.fn.expand("%:t") == "stdio.pvvs"
  end)
  assert(vim.fn.filereadable(vim.fn.expand("%")) == 1, "it is not a real file")
  local line = vim.api.nvim_get_current_line()
  assert(vim.startswith(line, "NSSVTSSSN"), "the cursor is not on printf's mark: " .. line)
end

function scenarios.rename()
  vim.fn.writefile({ "call foo  halt", '#include "lib.wsa"' }, "main.wsa")
  vim.fn.writefile({ "foo: ret" }, "lib.wsa")
  open("main.wsa")
  wait_for_hint("[0]")
  vim.fn.writefile({ "; prints nothing", "foo: ret" }, "lib.wsa")
  vim.fn.search("foo")
  vim.lsp.buf.rename("bar")
  wait_for("the new name", function()
    return vim.api.nvim_get_current_line() == "call bar  halt"
  end)
  local lines = vim.fn.getbufline("lib.wsa", 1, "$")
  assert(vim.deep_equal(lines, { "; prints nothing", "bar: ret" }), vim.inspect(lines))
end

local passed, failure = pcall(scenarios[vim.g.scenario])
io.stderr:write(passed and "" or failure)
vim.cmd(passed and "quitall!" or "cquit")
