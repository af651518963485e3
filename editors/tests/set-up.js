// What the tests of real editors share: the server on PATH, a home of their own, and the manual.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";

export const CHECKOUT = resolve(import.meta.dirname, "../..");
export const VVLS = resolve(CHECKOUT, process.env.CARGO_TARGET_DIR ?? "target", "debug/vvls");

const PATIENCE_MS = 60_000;

process.env.PATH = dirname(VVLS) + delimiter + process.env.PATH;

/**
 * The blocks of one language under a heading of the editors' page, with this checkout's path.
 * @type {(heading: string, language: string) => string[]}
 */
export function fromManual(heading, language) {
  const page = readFileSync(join(CHECKOUT, "docs/editors.md"), "utf8");
  const section = page.split(/^## /m).find((it) => it.startsWith(`${heading}\n`)) ?? "";
  const blocks = [...section.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))];
  assert.ok(blocks.length > 0, `the manual has no ${language} under "${heading}"`);
  return blocks.map((it) => it[1].replaceAll("/path/to/checkout", CHECKOUT));
}

/**
 * A home folder that holds `files` until the test ends, and ways to run a command in it.
 * @param {import("node:test").TestContext} context
 * @param {Record<string, string>} files
 */
export function homeWith(context, files) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "vvhitespace-")));
  context.after(() => rmSync(home, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), text);
  }
  const { PATH, HELIX_RUNTIME } = process.env;
  const env = { PATH, HELIX_RUNTIME, HOME: home, LANG: "C.UTF-8", TERM: "xterm-256color" };
  const options = { cwd: home, env, timeout: PATIENCE_MS };
  return {
    read: (/** @type {string} */ name) => readFileSync(join(home, name), "utf8"),
    /** @type {(command: string, ...args: string[]) => void} */
    run(command, ...args) {
      const result = spawnSync(command, args, options);
      assert.equal(result.status, 0, `${command}: ${result.error ?? result.stderr}`);
    },
    /**
     * Runs `command` in a terminal until `text` shows, and then types `keysToQuit`.
     * @type {(command: string, text: string, keysToQuit: string) => Promise<void>}
     */
    async watch(command, text, keysToQuit) {
      const terminal = spawn("script", ["-qc", `stty rows 24 cols 80; ${command}`, "/dev/null"], options);
      let output = "";
      const hasShown = () => stripVTControlCharacters(output).includes(text);
      for await (const chunk of terminal.stdout) {
        if (hasShown()) continue;
        output += chunk;
        if (hasShown()) terminal.stdin.write(keysToQuit);
      }
      assert.ok(hasShown(), `${command} never showed "${text}": ${stripVTControlCharacters(output)}`);
    },
  };
}

/**
 * The options of a test that needs an editor which `editors/test` may have failed to install.
 * @type {(command: string) => { skip: string | false }}
 */
export const needs = (command) => ({
  skip: (process.env.MISSING_EDITORS ?? "").split(" ").includes(command) && `there is no ${command}`,
});
