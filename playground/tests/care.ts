// The page's weight, and its use by keyboard and on a phone.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { DIST, served, visit } from "./browser";

visit("the first load and run fetch under 1.5 MB, compressed", async (user) => {
  await user.run();
  assert.deepEqual([...served].sort(), ["engine.wasm", "index.html", "main.js", "style.css", "worker.js"]);
  const bytes = [...served].reduce((sum, name) => sum + gzipSync(readFileSync(join(DIST, name))).length, 0);
  assert.ok(bytes < 1_500_000, `${bytes} bytes`);
});

visit("every control has a name", async ({ page }) => {
  const tree = await page.locator("body").ariaSnapshot();
  assert.match(tree, /- button "Run"/);
  assert.match(tree, /- log "Output"/);
  assert.doesNotMatch(tree, /- (?:button|textbox|combobox|checkbox|list|log)(?! ")\b/);
});

visit("Escape and Tab pass through the page, and Ctrl+Enter runs", async (user) => {
  const reached = new Set<string>();
  for (let press = 0; press < 40; press++) {
    await user.keys("Escape", "Tab");
    reached.add(await user.page.evaluate(() => document.activeElement?.id ?? ""));
  }
  assert.deepEqual(["run", "output", "input", "stack", "download"].filter((id) => !reached.has(id)), []);
  await user.field("Source").press("ControlOrMeta+Enter");
  await user.sees(user.field("Output"), /^Hello/);
});

visit("nothing sticks out at a phone's width", async (user) => {
  await user.page.setViewportSize({ width: 360, height: 700 });
  await user.run();
  const outside = await user.page.evaluate(() =>
    Array.from(document.querySelectorAll("button, select, section"))
      .filter((each) => each.getBoundingClientRect().right > innerWidth)
      .map((each) => each.id),
  );
  assert.deepEqual(outside, []);
});

visit("on a phone, the stack is beside the current line", async (user) => {
  await user.page.setViewportSize({ width: 360, height: 640 });
  await user.open("long.wsa", `push 7\n${"dup drop\n".repeat(40)}putn halt\n`);
  await user.field("Source").press("ControlOrMeta+End");
  await user.keys("ArrowUp", "F9", "ControlOrMeta+Home");
  await user.move("Run");
  assert.deepEqual(await user.list("Stack"), ["7"]);
  const places = [user.page.locator("#source"), user.field("Source").locator(".linked-line"), user.field("Stack")];
  const [editor, line, stack] = await Promise.all(places.map((place) => place.boundingBox()));
  assert.ok(editor && line && stack);
  assert.ok(line.y >= editor.y && line.y + line.height <= editor.y + editor.height, "the line is in view");
  assert.ok(stack.x >= editor.x + editor.width && stack.x + stack.width <= 360, "the stack is to its right");
  assert.ok(stack.y >= editor.y && stack.y + stack.height <= 640, "both are on the screen");
});
