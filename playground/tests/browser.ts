// Serves dist/ from a sub-folder on localhost, and gives each test a new visitor in Chromium.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join } from "node:path";
import { after, test } from "node:test";
import { chromium } from "playwright-core";
import { Visitor } from "./visitor";

const FOLDER = "/some/folder/";
const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

export const DIST = join(process.cwd(), "dist");

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser"].flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM ?? candidates.find(existsSync);
  assert.ok(found, "Put chromium on PATH, or set CHROMIUM to the browser's path.");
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

const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });

after(async () => {
  await browser.close();
  server.close();
});

/** A test on the loaded page. It also fails on an uncaught error, or on a request to anywhere else. */
export function visit(name: string, body: (visitor: Visitor) => Promise<void>): void {
  test(name, async () => {
    const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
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
