// Real editors, set up with exactly the lines in the manual.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { fromManual, homeWith, needs } from "./set-up.js";

const ANSWER = "SSSTSTSTSN\nSNN\nNNN\n";
const ANSWER_IN_BLANKS = "   \t \t \t \n \n\n\n\n\n";
const PROGRAMS = {
  "greet.vva": 'push "Hello"\npush 0  call printf\nhalt\n#include <stdio.pvvs>\n',
  "answer.pvvs": ANSWER,
  "answer[1].pvvs": ANSWER,
  "answer.md": "# Answer\n\n```pvvs\n" + ANSWER + "```\n",
  "answer.ws": ANSWER_IN_BLANKS,
  "answer.vvs": ANSWER_IN_BLANKS,
};
const SET_UP = {
  ".config/nvim/init.lua": fromManual("Neovim", "lua")[0],
  ".vimrc": fromManual("Vim", "vim")[0],
  ".config/helix/languages.toml": fromManual("Helix", "toml")[0],
  ".config/helix/config.toml": fromManual("Helix", "toml")[1],
};

for (const [scenario, claim] of [
  ["diagnostic", "a diagnostic comes and goes with unsaved text"],
  ["hints", "inlay hints decode letters and blanks"],
  ["definition", "a definition opens the library's file"],
  ["rename", "a rename fits an included file that changed on disk"],
]) {
  test(`nvim: ${claim}`, needs("nvim"), (context) => {
    const { run } = homeWith(context, { ...PROGRAMS, ...SET_UP });
    const script = join(import.meta.dirname, "neovim.lua");
    run("nvim", "--headless", "-n", "-c", `let scenario = '${scenario}'`, "-S", script);
  });
}

for (const [editor, flag] of [["vim", "--not-a-term"], ["nvim", "--headless"]]) {
  for (const file of ["typed.ws", "typed.vvs", "typed.stn"]) {
    test(`${editor}: ${file} is saved as it was typed, whatever the habits`, needs(editor), (context) => {
      const { run, read } = homeWith(context, {
        ...SET_UP,
        ".editorconfig": "[*]\nindent_style = space\ntrim_trailing_whitespace = true\ninsert_final_newline = true\n",
        [file]: "#!/bin/sh \t\n\t",
      });
      const habits = "set expandtab smarttab autoindent shiftwidth=4 softtabstop=4 textwidth=3";
      const keys = String.raw`GA \t\<CR>    \<BS>\t\<CR>a b c \<Esc>`;
      run(editor, flag, "-n", "--cmd", habits, "-c", `execute "normal ${keys}"`, "-c", "wq", file);
      assert.equal(read(file), "#!/bin/sh \t\n\t \t\n   \t\na b c ");
    });
  }
}

// One word each, since Helix moves the cursor over blanks that are on the screen already.
for (const [file, hint] of [
  ["answer.pvvs", "push"],
  ["answer[1].pvvs", "push"],
  ["answer.ws", "push"],
  ["greet.vva", "[6]"],
]) {
  test(`hx: ${file} has its hints on the screen`, needs("hx"), (context) =>
    homeWith(context, { ...PROGRAMS, ...SET_UP }).watch(`hx '${file}'`, hint, ":quit!\r"),
  );
}
