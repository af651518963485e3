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

visit("Tab passes through the page, and Ctrl+Enter runs", async (user) => {
  const reached = new Set<string>();
  for (let press = 0; press < 30; press++) {
    await user.page.keyboard.press("Tab");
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
