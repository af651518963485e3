// Serves dist/ from a sub-folder on localhost, and gives each test a new visitor in Chromium or Firefox.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join } from "node:path";
import { after, test } from "node:test";
import { type Browser, chromium, firefox } from "playwright-core";
import { Visitor } from "./visitor";

const FOLDER = "/some/folder/";
const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

export const DIST = join(process.cwd(), "dist");

/** The path in the environment's `variable`, or else the first of the `commands` that is on PATH. */
function find(variable: string, commands: string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = commands.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[variable] ?? candidates.find(existsSync);
  assert.ok(found, `Put ${commands[0]} on PATH, or set ${variable} to the browser's path.`);
  return found;
}

assert.ok(existsSync(DIST), "Run playground/build first.");

/** The files that the current test has fetched. */
export const served = new Set<string>();

const server = createServer(({ url = "" }, response) => {
  const name = url.startsWith(FOLDER) ? url.slice(FOLDER.length) || "index.html" : "outside the folder";
  readFile(join(DIST, name)).then(
    (body) => {
      served.add(name);
      response.writeHead(200, { "Content-Type": TYPES[extname(name)] ?? "application/octet-stream" }).end(body);
    },
    () => response.writeHead(404).end(),
  );
});
await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
export const HOME = `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`;

const LAUNCHERS = {
  Chromium: () =>
    chromium.launch({
      executablePath: find("CHROMIUM", ["chromium", "chromium-browser"]),
      args: ["--disable-gpu", "--disable-quic"],
    }),
  // This channel speaks WebDriver BiDi, so it drives an ordinary Firefox and not Playwright's own build.
  // package.json pins Playwright, since 1.66 sends a command that Firefox 153 lacks.
  Firefox: () =>
    firefox.launch({
      channel: "moz-firefox",
      executablePath: find("FIREFOX", ["firefox-esr", "firefox"]),
      firefoxUserPrefs: { "dom.events.testing.asyncClipboard": true },
    }),
};

type BrowserName = keyof typeof LAUNCHERS;
type Body = (visitor: Visitor) => Promise<void>;

const launched: Partial<Record<BrowserName, Browser>> = {};

after(async () => {
  for (const browser of Object.values(launched)) await browser.close();
  server.close();
});

/** A test on the loaded page. It also fails on an uncaught error, or on a request to anywhere else. */
function visitIn(browserName: BrowserName, name: string, body: Body): void {
  test(`${browserName}: ${name}`, async () => {
    const browser = (launched[browserName] ??= await LAUNCHERS[browserName]());
    const permissions = browserName === "Chromium" ? ["clipboard-read", "clipboard-write"] : [];
    const context = await browser.newContext({ permissions });
    context.setDefaultTimeout(20_000);
    const surprises: string[] = [];
    context.on("weberror", (error) => surprises.push(error.error().message));
    context.on("console", (message) => message.type() === "error" && surprises.push(message.text()));
    context.on("request", (request) => request.url().startsWith(HOME) || surprises.push(request.url()));
    served.clear();
    try {
      const visitor = new Visitor(await context.newPage());
      await visitor.load(HOME);
      await body(visitor);
      assert.deepEqual(surprises, []);
    } finally {
      await context.close();
    }
  });
}

export function visit(name: string, body: Body): void {
  visitIn("Chromium", name, body);
}

/** For the main paths, and for whatever leans on the browser: keys, the clipboard and storage. */
export function visitInBoth(name: string, body: Body): void {
  visitIn("Chromium", name, body);
  visitIn("Firefox", name, body);
}
