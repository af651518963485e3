// Typing in the source: line ends, indentation, search and Format.
import assert from "node:assert/strict";
import { visit, visitInBoth } from "./browser";

visitInBoth("typing at the end of a line lands before its carriage return", async (user) => {
  await user.open("ten.py", "x = 1\r\nprint(x)\r\n");
  await user.append("0");
  assert.equal(await user.run(), "10\n");
  assert.equal(await user.source(), "x = 10\nprint(x)\n");
});

visit("pasted line ends become line feeds, and the paste can be undone", async (user) => {
  await user.open("ends.wsa", "halt");
  await user.paste("push 1\r\nputn\rhalt\r\n");
  await user.append("0");
  assert.equal(await user.source(), "push 10\nputn\nhalt\n");
  await user.page.evaluate(() => navigator.clipboard.writeText("; a\r\n; b\r\n"));
  await user.keys("ControlOrMeta+End", "ControlOrMeta+v");
  assert.equal(await user.source(), "push 10\nputn\nhalt\n; a\n; b\n");
  await user.keys("ControlOrMeta+z");
  assert.equal(await user.source(), "push 10\nputn\nhalt\n");
});

visit("program text gets its carriage returns back from a wrong kind", async (user) => {
  const text = "one   \r\t\r\n\t\n \t\n\n\n";
  await user.paste(text);
  assert.equal(await user.source(), "one   \n\t\n\t\n \t\n\n\n");
  await user.field("Kind of file").selectOption(".ws");
  assert.equal(await user.source(), text);
  assert.equal(await user.run(), "1");
});

visitInBoth("Tab indents, and so does Enter after a colon in Python", async (user) => {
  await user.open("indent.py", "");
  await user.append("if True:\nx = 1\n");
  await user.keys("Shift+Tab", "Tab", "y", "Tab", "=", "2");
  assert.equal(await user.source(), "if True:\n    x = 1\n    y   =2");
  await user.keys("Tab");
  assert.equal(await user.source(), "    if True:\n        x = 1\n        y   =2");
});

visit("a text that is indented with tabs stays so", async (user) => {
  await user.open("tabs.py", "if True:\n\tx = 1\n");
  await user.field("Source").press("ControlOrMeta+End");
  await user.keys("Tab");
  await user.page.keyboard.type("if x:\nprint(x)");
  assert.equal(await user.source(), "if True:\n\tx = 1\n\tif x:\n\t\tprint(x)");
});

visit("Find finds and replaces, also in lines that are out of view", async (user) => {
  await user.open("far.wsa", `${"; filler\n".repeat(500)}putn 41 halt\n`);
  await user.press("Find");
  await user.page.keyboard.type("41\n");
  await user.sees(user.field("Source").locator(".cm-searchMatch-selected"), /^41$/);
  await user.page.getByRole("textbox", { name: "Replace" }).pressSequentially("42");
  await user.press("replace all");
  assert.equal(await user.run(), "42");
  await user.press("close");
  await user.field("Source").press("ControlOrMeta+f");
  assert.ok(await user.page.getByRole("textbox", { name: "Find" }).isVisible());
});

visit("Format lines the source up, keeps breakpoints, and can be undone", async (user) => {
  const untidy = "SSSTN\r\nTNST\r\nNNN";
  await user.open("untidy.pvvs", untidy);
  await user.breakAt(2);
  await user.press("Format");
  await user.sees(user.field("Source"), /PUSH/);
  assert.match(await user.source(), /^SSSTN +\| PUSH 1\nTNST +\| .+\nNNN +\| DIE$/);
  await user.press("Format");
  await user.notice(/formatted already/);
  await user.move("Run");
  await user.status(/^Breakpoint at untidy\.pvvs:2/);
  await user.field("Source").press("ControlOrMeta+z");
  assert.equal(await user.source(), untidy.replaceAll("\r", ""));
});

visit("Format says why it leaves a source alone", async (user) => {
  await user.open("wrong.wsa", "psuh 1\n");
  await user.press("Format");
  await user.notice(/not formatted: `psuh` is not an instruction/);
  await user.pick("Primes in Python");
  assert.ok(await user.page.getByRole("button", { name: "Format" }).isDisabled());
});
