// What tells a newcomer how to go on: help, the manual, offers and advice.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { forThePage } from "../page/program/advice";
import { DIST, visit, visitInBoth } from "./browser";

const FLAG = /--[a-z]| -I /;
const PROGRAM_BLOCKS = "```wsa\nputn 1 halt\n```\n\n```output\n1\n```\n";

visit("Help opens and closes, and the manual is a click away", async (user) => {
  await user.press("Help");
  await user.sees(user.page.getByRole("dialog"), /Step over/);
  await user.keys("Escape");
  const [manual] = await Promise.all([
    user.page.context().waitForEvent("page"),
    user.page.getByRole("link", { name: "Manual" }).click(),
  ]);
  await manual.locator('main a[href="docs/playground.html"]').first().click();
  await manual.getByRole("heading", { name: "The playground", exact: true }).waitFor();
});

test("every link of the page and of the manual leads to a file", () => {
  const pages = readdirSync(DIST, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".html"));
  assert.ok(pages.includes(join("manual", "docs", "tutorial.html")));
  for (const page of pages) {
    const links = readFileSync(join(DIST, page), "utf8").matchAll(/<\w+ [^>]*?(?:href|src)="([^"#:]+)[#"]/g);
    for (const [, path = ""] of links) assert.ok(existsSync(join(DIST, dirname(page), path)), `${page}: ${path}`);
  }
});

visit("the first example names no flag", async (user) => {
  assert.doesNotMatch(await user.source(), FLAG);
});

visitInBoth("Python typed over the example is offered its kind", async (user) => {
  await user.field("Source").press("ControlOrMeta+a");
  await user.page.keyboard.type('print("hi")');
  await user.sees(user.page.locator("#offer"), /This looks like Python\./);
  await user.press("Switch");
  assert.equal(await user.run(), "hi\n");
  assert.ok(await user.page.locator("#offer").isHidden());
});

visit("an indented print is a sign of Python too", async (user) => {
  await user.field("Source").press("ControlOrMeta+a");
  await user.page.keyboard.type("if 1 < 2:\n\tprint(3)");
  await user.press("Switch");
  assert.equal(await user.run(), "3\n");
});

visit("typed assembly gets an offer too, and a sound program gets none", async (user) => {
  await user.field("Source").press("ControlOrMeta+a");
  await user.page.keyboard.type("push 1 putn halt");
  await user.sees(user.page.locator("#offer"), /This looks like Whitespace assembly\./);
  await user.open("remarks.ws", "print(   \t\n\t\n \t\n\n\n");
  assert.equal(await user.run(), "1");
  assert.ok(await user.page.locator("#offer").isHidden());
});

visit("a fault's advice names no flag", async (user) => {
  const faults: [string, RegExp][] = [
    ["again: push 1 jmp again", /stack limit/],
    ["again: call again", /call limit/],
    ["push -1 load halt", /is negative/],
    ["push 55296 putc halt", /not a character/],
  ];
  for (const [index, [source, cause]] of faults.entries()) {
    await user.open(`fault${index}.wsa`, source);
    await user.press("Run");
    await user.sees(user.field("Fault"), cause);
    const report = (await user.field("Fault").textContent()) ?? "";
    assert.match(report, /help: the playground has no setting for this/);
    assert.doesNotMatch(report, FLAG);
  }
});

visit("neither does the advice at the end of input", async (user) => {
  await user.open("read.wsa", "getc 0 halt");
  await user.press("Run");
  await user.status(/Waiting/);
  await user.press("Send EOF");
  await user.sees(user.field("Fault"), /end of input[^]*no setting for this/);
});

visit("the compiler's advice names the menu, and leaves quoted source alone", async (user) => {
  const problems: [string, string, RegExp][] = [
    ["spelled.ws", "S S S T L T L S T L L L\n", /the menu's “Spelled-out letters”/],
    ["include.wsa", '#include "mine.wsa"\n', /the playground has no other files/],
    ["two.md", ["A", "B"].map((name) => `# ${name}\n\n${PROGRAM_BLOCKS}`).join("\n"), /no setting for this/],
  ];
  for (const [name, source, advice] of problems) {
    await user.open(name, source);
    await user.sees(user.field("Problems"), advice);
    assert.doesNotMatch((await user.field("Problems").textContent()) ?? "", FLAG);
  }
  await user.open("quoted.wsa", "psuh 1 ; `--from md`\n");
  await user.sees(user.field("Problems"), /1 \| psuh 1 ; `--from md`/);
});

test("advice keeps its clauses that need no flag", () => {
  const advice = "  = help: write S, T and L; for other symbols, `--symbols` says which is which";
  assert.equal(forThePage(advice), "  = help: write S, T and L");
});
