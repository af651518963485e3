// Shared links, whole and damaged.
import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { HOME, visit, visitInBoth } from "./browser";

/** Links like this one are out in the world. Never change it. */
const VERSION_1 =
  "#v1=eNo1jLEOgzAMRH_l5BlVhZFvYTElNKiOg5JYDIh_xwwd7-69O0k5BRppyTZLeB2VqaOarXyedrca8Qa-oemk_ySZFyCZYAB2awpEljapq2vJycXnJJZNfzSuLDV0tLnefBl6564bMbYmUg";

function fragmentOf(json: string): string {
  return `#v1=${deflateSync(json).toString("base64url")}`;
}

visitInBoth("a version 1 link opens, and does not run by itself", async (user) => {
  await user.load(HOME + VERSION_1);
  await user.sees(user.field("Assembly"), /getn/);
  await user.status(/^Ready/);
  assert.equal(await user.output(), "");
  assert.equal(await user.run(), "42");
});

visitInBoth("a shared link holds the source, its kind, the switch and the input", async (user) => {
  const source = "; é 😀\t\v\r\npush 0 getn push 0 load putn halt\n";
  await user.open("echo.wsa", source);
  await user.field("Input").fill("12");
  await user.field("Shrink (-Os)").check();
  await user.press("Share");
  await user.notice(/link is copied/);
  const link = await user.clipboard();
  await user.page.evaluate(() => localStorage.clear());
  await user.load(link);
  assert.equal(await user.source(), source.replace("\r", ""));
  assert.ok(await user.field("Shrink (-Os)").isChecked());
  assert.equal(await user.run(), "12");
});

visit("opening and changing a link's program spares the user's own", async (user) => {
  await user.open("mine.wsa", "push 4 putn halt");
  await user.page.goto(HOME + VERSION_1);
  await user.notice(/comes from a link/);
  await user.field("Input").fill("50");
  await user.reload();
  assert.equal(await user.run(), "100");
  const mine = await user.page.getByRole("option", { name: "mine.wsa" }).textContent();
  await user.pick(mine ?? "");
  assert.equal(await user.source(), "push 4 putn halt");
});

visit("a link's contents stay text", async (user) => {
  const html = "<img src=x>";
  await user.load(HOME + fragmentOf(JSON.stringify({ name: `${html}.wsa`, source: html, input: html })));
  await user.sees(user.field("Problems"), /<img src=x>\.wsa/);
  assert.equal(await user.page.locator("img[src=x]").count(), 0);
});

visit("a damaged or huge link gets a message, and the user's text stays", async (user) => {
  await user.open("mine.wsa", "push 4 putn halt");
  const cases: [string, RegExp][] = [
    [VERSION_1.slice(0, -9), /damaged/],
    [`${VERSION_1.slice(0, 40)}AAAA${VERSION_1.slice(44)}`, /damaged/],
    ["#v1=%%%", /damaged/],
    ["#nonsense", /damaged/],
    [fragmentOf("null"), /damaged/],
    [fragmentOf('{"name":"a.ws","source":7}'), /damaged/],
    ["#v2=AAAA", /format version 2/],
    [`#v1=${"A".repeat(1_000_000)}`, /too large/],
    [fragmentOf(JSON.stringify({ name: "a.ws", source: " ".repeat(20 << 20) })), /too large/],
  ];
  for (const [fragment, message] of cases) {
    await user.load(HOME + fragment);
    await user.notice(message);
    assert.equal(await user.source(), "push 4 putn halt");
  }
});
