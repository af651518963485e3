// Steps, breakpoints, and the links between the three views.
import assert from "node:assert/strict";
import { visit, visitInBoth } from "./browser";
import type { Visitor } from "./visitor";

const PROGRAM = "push 5\npush 1000\nstore\ncall show\nhalt\nshow:\npush 7\nputn\nret\n";

visitInBoth("stepping back undoes the stack and the heap", async (user) => {
  await user.open("steps.wsa", PROGRAM);
  for (let step = 0; step < 4; step++) await user.press("Step");
  await user.status(/steps\.wsa:4.*after 3 steps/);
  assert.deepEqual([await user.list("Stack"), await user.list("Heap")], [[], ["5: 1000"]]);
  await user.page.keyboard.press("Shift+F8");
  await user.status(/after 2 steps/);
  assert.deepEqual([await user.list("Stack"), await user.list("Heap")], [["1000", "5"], []]);
  await user.sees(user.field("Source").locator(".linked-line"), /^store/);
});

visit("stepping back from the halt takes output back", async (user) => {
  await user.open("steps.wsa", PROGRAM);
  assert.equal(await user.run(), "7");
  for (let step = 0; step < 3; step++) await user.press("Back");
  await user.status(/Paused/);
  assert.equal(await user.output(), "");
  await user.press("Continue");
  await user.status(/Halted/);
  assert.equal(await user.output(), "7");
});

visitInBoth("a breakpoint pauses in a call, and F9 clears it", async (user) => {
  await user.open("steps.wsa", PROGRAM);
  await user.breakAt(8);
  await user.press("Run");
  await user.status(/^Breakpoint at steps\.wsa:8/);
  assert.deepEqual(await user.list("Stack"), ["7"]);
  assert.deepEqual(await user.list("Calls"), ["show from line 4"]);
  await user.field("Source").getByText("putn").click();
  await user.page.keyboard.press("F9");
  assert.equal(await user.run(), "7");
});

visit("a fault is reported, and can be stepped back from", async (user) => {
  await user.open("fault.wsa", "push 1\npush 0\ngetn\npush 0\nload\ndiv\nhalt\n");
  await user.press("Run");
  await user.reply("0");
  await user.sees(user.field("Fault"), /division by zero/);
  await user.press("Back");
  await user.status(/Paused/);
  assert.ok(await user.field("Fault").isHidden());
});

visit("the cursor links source, assembly and program text", async (user) => {
  await user.open("steps.wsa", PROGRAM);
  await user.sees(user.field("Assembly"), /putn/);
  await user.field("Source").getByText("putn").click();
  await user.sees(user.field("Assembly").locator(".linked-line"), /putn/);
  assert.equal((await user.field("Program text").locator(".linked").allTextContents()).join(""), "\t \t");
  await user.field("Assembly").getByText("halt").click();
  await user.sees(user.field("Source").locator(".linked-line"), /^halt/);
  await user.field("Program text").press("ControlOrMeta+Home");
  await user.page.keyboard.press("ArrowRight");
  await user.sees(user.field("Source").locator(".linked-line"), /^push 5/);
});

/** Steps over until the halt, and gives the start of each line that is marked on the way. */
async function linesSteppedOver(user: Visitor): Promise<string[]> {
  const lines = [];
  for (await user.move("Step over"); lines.length < 20; await user.move("Step over")) {
    if (await user.page.getByRole("status").getByText("Halted").isVisible()) break;
    lines.push((await user.markedLine()).trim().slice(0, 6));
  }
  return lines;
}

visitInBoth("Step over runs a line with its calls", async (user) => {
  await user.open("over.wsa", 'putc "one"\ncall show\nputc "two"\nhalt\nshow:\nputn 7\nret\n');
  assert.deepEqual(await linesSteppedOver(user), ['putc "', "call s", 'putc "', "halt[0"]);
  assert.equal(await user.output(), "one7two");
});

visit("Step over passes recursion and long calls in Python, and follows a loop", async (user) => {
  const source = "def f(n):\n    return n if n < 2 else f(n - 1) + f(n - 2)\nfor i in range(2):\n    x = f(25)\nprint(x)\n";
  await user.open("over.py", source);
  const lines = (await linesSteppedOver(user)).filter((line) => line !== "def f(");
  assert.deepEqual(lines.slice(0, 6), ["for i ", "x = f(", "for i ", "x = f(", "for i ", "print("]);
  assert.equal(await user.output(), "75025\n");
});

visit("Python's variables are listed, and a fault stands on its line", async (user) => {
  await user.open("names.py", "d = {'a': [1, 2.5]}\ndef f(k):\n    return d[k]\nf('a')\nf('b')\n");
  await user.breakAt(5);
  await user.press("Run");
  await user.status(/^Breakpoint at names\.py:5/);
  assert.deepEqual(await user.list("Variables"), ["d = {'a': [1, 2.5]}"]);
  await user.press("Continue");
  await user.status(/^Fault at names\.py:3/);
  assert.deepEqual(await user.list("Variables"), ["k = 'b'", "d = {'a': [1, 2.5]}"]);
});

visit("Step over waits for input, stops at a breakpoint in a call, and returns to the caller", async (user) => {
  await user.open("over.wsa", "call ask\ncall show\nhalt\nask: getn 0 ret\nshow: load 0\nputn ret\n");
  await user.breakAt(6);
  await user.move("Step over");
  await user.keys("F10");
  await user.reply("8");
  await user.status(/^Paused at over\.wsa:2/);
  await user.move("Step over");
  await user.status(/^Breakpoint at over\.wsa:6/);
  await user.move("Step over");
  await user.status(/^Paused at over\.wsa:3/);
});

visit("Step over ends on a loop of one line, and passes a call in a shrunk program", async (user) => {
  await user.open("loop.wsa", "push 0\nagain: add 1 jmp again\n");
  for (let press = 0; press < 4; press++) await user.move("Step over");
  assert.deepEqual(await user.list("Stack"), ["2"]);
  await user.open("deep.wsa", "getn 0 load 0 call down putn halt\ndown: dup jz .end sub 1 call down add 2\n.end: ret\n");
  await user.field("Input").fill("3");
  await user.field("Shrink (-Os)").check();
  for (let press = 0; press < 20 && (await user.output()) === ""; press++) {
    await user.move("Step over");
    assert.deepEqual(await user.list("Calls"), []);
  }
  assert.equal(await user.output(), "6");
});

visit("while the library runs, the user's line stays marked and the calls have names", async (user) => {
  await user.open("lib.vva", 'push "a" push 0\ncall printf\nhalt\n#include <stdio.pvvs>\n');
  await user.breakAt(2);
  await user.move("Run");
  for (let press = 0; press < 3; press++) await user.move("Step");
  await user.status(/stdio\.pvvs/);
  assert.match(await user.markedLine(), /^call printf/);
  assert.equal((await user.list("Calls")).at(-1), "printf from line 2");
  assert.ok(await user.field("Assembly").locator(".linked-line").isVisible(), "the fold opens");
  await user.move("Step over");
  assert.match(await user.markedLine(), /^halt/);
  assert.equal(await user.output(), "a");
});

visit("the library's code is folded away until it is asked for", async (user) => {
  await user.open("lib.vva", 'push "a" push 0 call printf halt\n#include <stdio.pvvs>\n');
  const assembly = user.field("Assembly");
  await user.sees(assembly, /^… \d+ lines of aliases\s*push "a".*call printf\s*halt… [\d,]+ lines of library code$/);
  await assembly.getByText("library code").click();
  assert.ok(await user.field("Unfold").isChecked());
  assert.equal(await assembly.locator(".fold").count(), 0);
  await user.field("Unfold").uncheck();
  await user.sees(assembly, /library code/);
});

visit("variables are shown by name, without constants or the library's own", async (user) => {
  const source = `#include <ws/alloc.wsa>
const SIZE = 100
var total, pair[2], word[SIZE], unused[SIZE]
push total push -5 store  push pair + 1 push 1 << 70 store
push word push 'H' store  push word + 1 push 'i' store
push 1 call alloc drop halt
`;
  await user.open("names.wsa", source);
  await user.run();
  const shown = ["total = -5", "pair = [0, 1180591620717411303424]", 'word = "Hi" [72, 105, 0, …]', "unused = [0, …]"];
  assert.deepEqual(await user.list("Variables"), shown);
  await user.move("Back");
  assert.deepEqual(await user.list("Variables"), shown);
});
