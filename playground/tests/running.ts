// Examples, input, and programs that misbehave.
import assert from "node:assert/strict";
import { visit, visitInBoth } from "./browser";

visit("the first example greets", async (user) => {
  assert.equal(await user.run(), "Hello, world!\nThe numbers from 1 to 1000000 add up to 500000500000.\n");
});

visitInBoth("each example compiles cleanly and prints what it should", async (user) => {
  const expected: Record<string, RegExp> = {
    "Hello, world": /^Hello, world!/,
    "Name and age": /^What is your name\? $/,
    "Hunt the Wumpus": /^HUNT THE WUMPUS/,
    "Factorials in Whitespace": /2432902008176640000/,
    "Primes in Python": /\b29\b/,
  };
  const titles = await user.field("Examples and saved programs").locator("option").allTextContents();
  assert.deepEqual(titles, Object.keys(expected));
  for (const [title, output] of Object.entries(expected)) {
    await user.pick(title);
    await user.press("Run");
    await user.status(/Halted|Waiting/);
    assert.match(await user.output(), output);
    assert.ok(await user.field("Problems").isHidden(), title);
  }
});

visitInBoth("a program reads the prepared input, and then replies", async (user) => {
  await user.pick("Name and age");
  await user.field("Input").fill("Ada");
  await user.press("Run");
  await user.reply("36");
  await user.status(/Halted/);
  assert.equal(await user.output(), "What is your name? Ada\nHow old are you? 36\nHello, Ada! Next year you will be 37.\n");
});

visit("the input can be ended", async (user) => {
  await user.pick("Name and age");
  await user.field("Input").fill("Ada\n");
  await user.press("Run");
  await user.status(/Waiting/);
  await user.page.keyboard.press("Control+d");
  await user.sees(user.field("Output"), /Goodbye, Ada\./);
});

visit("Wumpus can be won", async (user) => {
  await user.pick("Hunt the Wumpus");
  await user.press("Run");
  for (const line of ["264", "m 13", "s 6 3", "n"]) await user.reply(line);
  await user.status(/Halted/);
  assert.match(await user.output(), /You have slain the wumpus!/);
});

visit("an endless loop gets a message, stops, and can go on", async (user) => {
  await user.open("loop.wsa", "push 7\nagain: jmp again\n");
  await user.press("Run");
  await user.status(/endless loop, press Stop/);
  await user.press("Stop");
  await user.status(/^Stopped at loop\.wsa:2/);
  assert.deepEqual(await user.list("Stack"), ["7"]);
  await user.press("Continue");
  await user.status(/unning/);
  await user.pick("Hello, world");
  assert.match(await user.run(), /^Hello/);
});

visit("Stop ends arithmetic on huge numbers, and the page still works", async (user) => {
  const square = "dup mul\n".repeat(21);
  await user.open("huge.wsa", `push 3\n${square}again: dup dup mul drop jmp again\n`);
  await user.press("Run");
  await user.status(/unning/);
  await user.press("Stop");
  await user.status(/^Stopped in the middle of a long operation/);
  await user.pick("Hello, world");
  assert.match(await user.run(), /^Hello/);
});

visit("a flood of output pauses the program, and only its end is kept", async (user) => {
  await user.open("flood.wsa", 'again: putc "flood\\n" jmp again\n');
  await user.press("Run");
  await user.status(/over a million characters/);
  assert.equal((await user.output()).length, 100_000);
  assert.ok(await user.page.getByText("Only the end is shown.").isVisible());
});

visit("output that looks like HTML stays text", async (user) => {
  const html = "<b>bold</b><img src=x><script>document.title=1</script>&amp;";
  await user.open("html.wsa", `putc "${html}" halt\n`);
  assert.equal(await user.run(), html);
  assert.equal(await user.field("Output").locator("*").count(), 0);
});

visit("an error is marked in the source, and nothing runs", async (user) => {
  await user.open("wrong.wsa", "push 1\njmp nowhere\n");
  await user.press("Run");
  await user.status(/has errors/);
  await user.sees(user.field("Problems"), /wrong\.wsa:2/);
  await user.sees(user.field("Source").locator(".cm-lintRange-error"), /nowhere/);
});

visit("a target stops the run where it would differ, and says what is slow", async (user) => {
  await user.open("halve.wsa", 'putc "é"  getn 0  load 0  div 2  putn  halt');
  await user.field("Input").fill("-7");
  await user.field("Target").selectOption("wsc");
  await user.press("Run");
  await user.sees(user.field("Fault"), /-7 div 2 is -3 on wsc/);
  assert.equal(await user.output(), "é");
  await user.field("Target").selectOption("wspace");
  assert.equal(await user.run(), "é-4");
  await user.sees(user.field("Notes"), /would take about .* on wspace/);
});
