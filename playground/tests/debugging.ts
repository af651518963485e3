// Steps, breakpoints, and the links between the three views.
import assert from "node:assert/strict";
import { visit } from "./browser";

const PROGRAM = "push 5\npush 1000\nstore\ncall show\nhalt\nshow:\npush 7\nputn\nret\n";

visit("stepping back undoes the stack and the heap", async (user) => {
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

visit("a breakpoint pauses in a call, and F9 clears it", async (user) => {
  await user.open("steps.wsa", PROGRAM);
  await user.page.locator(".cm-lineNumbers").getByText("8", { exact: true }).click();
  await user.press("Run");
  await user.status(/^Breakpoint at steps\.wsa:8/);
  assert.deepEqual(await user.list("Stack"), ["7"]);
  assert.match((await user.list("Calls")).join(), /steps\.wsa:4/);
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
