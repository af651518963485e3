// Work that must survive: reloads, other tabs, and what earlier releases have stored.
import assert from "node:assert/strict";
import { visit, visitInBoth } from "./browser";
import type { Visitor } from "./visitor";

const PREFIX = "whitespace-playground/draft/";

/** The saved drafts as they are stored, oldest first. */
function stored({ page }: Visitor): Promise<string[]> {
  return page.evaluate(
    (prefix) => Object.keys(localStorage).filter((key) => key.startsWith(prefix)).sort().map((key) => localStorage.getItem(key) ?? ""),
    PREFIX,
  );
}

visitInBoth("the source and the input survive a reload, and a look at an example", async (user) => {
  await user.paste("push 4 putn halt");
  await user.field("Input").fill("kept");
  await user.pick("Hunt the Wumpus");
  await user.reload();
  assert.equal(await user.source(), "push 4 putn halt");
  assert.equal(await user.field("Input").inputValue(), "kept");
});

visit("a program saved in format 1 opens whole, and stays as it is until it is changed", async (user) => {
  // Entries like this one are in users' browsers. Never change it.
  const saved = '{"name":"old.wsa","source":"getn 0\\r\\nload 0\\rputn halt\\r\\n","from":"","shrink":true,"input":"5"}';
  await user.page.evaluate(([key, json]) => localStorage.setItem(key, json), [`${PREFIX}1790000000000`, saved] as const);
  await user.reload();
  assert.equal(await user.source(), "getn 0\nload 0\nputn halt\n");
  assert.ok(await user.field("Shrink (-Os)").isChecked());
  assert.equal(await user.run(), "5");
  assert.deepEqual(await stored(user), [saved]);
});

visitInBoth("two tabs on one program both keep their work", async (first) => {
  await first.open("mine.wsa", "putn 1\nhalt\n");
  const second = await first.secondTab();
  await first.append("23");
  await second.append("9");
  await second.notice(/Another tab has changed this program/);
  await first.reload();
  await second.reload();
  assert.deepEqual([await first.source(), await second.source()], ["putn 123\nhalt\n", "putn 19\nhalt\n"]);
  assert.equal((await stored(first)).length, 2);
});

visit("a tab keeps its work when a later tab rewrites it", async (first) => {
  await first.open("mine.wsa", "putn 1\nhalt\n");
  const second = await first.secondTab();
  await second.paste("putn 2 halt");
  await first.notice(/Another tab has changed this program/);
  await first.reload();
  await second.reload();
  assert.deepEqual([await first.source(), await second.source()], ["putn 1\nhalt\n", "putn 2 halt"]);
});

visit("a tab keeps its work when another tab empties the program", async (first) => {
  await first.open("mine.wsa", "putn 1\nhalt\n");
  const second = await first.secondTab();
  await second.field("Source").press("ControlOrMeta+a");
  await second.keys("Delete");
  await first.notice(/Another tab has changed this program/);
  await first.reload();
  assert.equal(await first.source(), "putn 1\nhalt\n");
});

visit("a tab that only looks makes no copy, and its menu gains what others save", async (first) => {
  await first.open("mine.wsa", "putn 1\nhalt\n");
  const second = await first.secondTab();
  await first.append("2");
  await first.open("other.wsa", "halt");
  await second.sees(second.field("Examples and saved programs"), /other\.wsa/);
  assert.equal((await stored(second)).length, 2);
});

visit("New starts an empty program, and the last one stays in the menu", async (user) => {
  await user.open("mine.wsa", "putn 1 halt");
  await user.press("New");
  await user.sees(user.field("Source"), /^Type or paste a program/);
  await user.page.keyboard.type("putn 2 halt");
  assert.equal(await user.run(), "2");
  await user.pick((await user.page.getByRole("option", { name: "mine.wsa" }).textContent()) ?? "");
  assert.equal(await user.run(), "1");
});
