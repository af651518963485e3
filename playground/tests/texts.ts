// Text on its way in and out.
import assert from "node:assert/strict";
import { visit, visitInBoth } from "./browser";

/** Pushes 1, prints it, and halts. */
const PRINT_ONE = "   \t\n\t\n \t\n\n\n";

visit("copy and download keep every blank", async (user) => {
  await user.open("one.vva", "here: push 1 putn halt\n");
  const mark = "\n  \v";
  const file = await user.download();
  assert.equal(file.name, "one.vvs");
  assert.ok(file.text.startsWith(mark) && file.text.endsWith(PRINT_ONE), JSON.stringify(file.text));
  await user.press("Copy");
  await user.notice(new RegExp(`Copied ${file.text.length} letters`));
  assert.equal(await user.clipboard(), file.text);
});

// Playwright is not told of Firefox's downloads, so this is the part of the last test that runs there.
visitInBoth("Copy gives the program text of the latest source", async (user) => {
  await user.open("one.wsa", "push 1\n");
  await user.append(" putn halt");
  await user.press("Copy");
  await user.notice(/^Copied/);
  assert.equal(await user.clipboard(), PRINT_ONE);
});

visitInBoth("pasting keeps tabs, carriage returns and vertical tabs, also after typing and a reload", async (user) => {
  const text = `\n  \v\t\r\n\r${PRINT_ONE}`;
  await user.paste(text);
  await user.notice(/read as VVhitespace \(/);
  assert.equal(await user.run(), "1");
  await user.field("Source").press("ControlOrMeta+Home");
  for (const key of ["ArrowDown", "End", "x", "Tab", "Space", "Backspace", "Enter"]) await user.page.keyboard.press(key);
  await user.reload();
  assert.equal(await user.source(), text.replace("\r\n", "\rx\t\n\n"));
});

visitInBoth("pasted Python is taken for Python", async (user) => {
  await user.paste("print(6 * 7)\n");
  assert.equal(await user.run(), "42\n");
});

visit("an opened file keeps its blanks, and its letters are decoded", async (user) => {
  const text = PRINT_ONE.replaceAll("\n", "\r\n");
  await user.open("one.ws", text);
  await user.sees(user.field("Source").locator(".hint"), /push 1/);
  assert.equal(await user.source(), text);
  assert.deepEqual(await user.download(), { name: "one.ws", text: PRINT_ONE });
});

visit("UTF-16, Markdown and spelled-out letters open", async (user) => {
  await user.open("wide.ws", Buffer.from(`\ufeff${PRINT_ONE}`, "utf16le"));
  assert.equal(await user.run(), "1");
  await user.open("story.md", "# Two\n\n```wsa\npush 2 putn halt\n```\n");
  assert.equal(await user.run(), "2");
  await user.open("post.txt", "S S S T T L T L S T L L L");
  await user.field("Kind of file").selectOption({ label: "Spelled-out letters" });
  assert.equal(await user.run(), "3");
});

visit("a file that is not Unicode opens with a notice", async (user) => {
  await user.open("old.wsa", Buffer.from("push 7 putn halt ; caf\u00e9\n", "latin1"));
  await user.notice(/old\.wsa is not UTF-8/);
  assert.equal(await user.run(), "7");
});

visit("what the checker finds in program text is written out", async (user) => {
  await user.open("add.ws", "   \t\n\t   \n\n\n");
  await user.sees(user.page.locator("#problems"), /warning: add\.ws:2: stack underflow/);
});

visit("a huge file is refused", async (user) => {
  const buffer = Buffer.alloc((4 << 20) + 1, " ");
  await user.field("File to open").setInputFiles({ name: "huge.ws", mimeType: "text/plain", buffer });
  await user.notice(/huge\.ws is too large/);
});

visit("-Os shortens the program and keeps its output", async (user) => {
  await user.open("hello.wsa", 'putc "Hello, World!" halt\n');
  const plain = await user.download();
  await user.field("Shrink (-Os)").check();
  const shrunk = await user.download();
  assert.ok(shrunk.text.length < plain.text.length);
  assert.ok(await user.page.getByText(`${shrunk.text.length} letters`).isVisible());
  assert.equal(await user.run(), "Hello, World!");
});

visit("Copy and Share write to the clipboard during the click, as WebKit demands", async (user) => {
  await user.page.evaluate(() => {
    const { clipboard } = navigator;
    const [write, writeText] = [clipboard.write.bind(clipboard), clipboard.writeText.bind(clipboard)];
    const refuse = () => Promise.reject(new DOMException("too late", "NotAllowedError"));
    clipboard.write = (items) => (window.event?.type === "click" ? write(items) : refuse());
    clipboard.writeText = (text) => (window.event?.type === "click" ? writeText(text) : refuse());
  });
  await user.open("one.wsa", "push 1 putn halt\n");
  await user.press("Copy");
  await user.notice(/^Copied/);
  assert.equal(await user.clipboard(), PRINT_ONE);
  await user.press("Share");
  await user.notice(/link is copied/);
  assert.match(await user.clipboard(), /#v1=/);
});

visit("a browser that refuses the clipboard gets another way", async (user) => {
  await user.page.evaluate(() => Object.defineProperty(navigator, "clipboard", { value: undefined }) && undefined);
  await user.press("Copy");
  await user.notice(/refused to copy\. Use Download/);
  await user.press("Share");
  await user.notice(/Copy the link above/);
  assert.match(await user.field("Shared link").inputValue(), /#v1=/);
});
