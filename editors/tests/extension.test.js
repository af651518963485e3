// The extension's manifest, and its activation against mocks of VS Code and of the protocol's client.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { compileFunction } from "node:vm";
import { buildSync } from "esbuild";
import { VVLS } from "./set-up.js";

const folder = join(import.meta.dirname, "../vscode");
const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
const MISSING = join(folder, "no-such-server");

const WITHOUT_CLIENT = buildSync({
  entryPoints: [join(folder, "src/extension.mjs")],
  format: "cjs",
  write: false,
}).outputFiles[0].text;

/**
 * Activates `code` in an editor that has documents of these languages open.
 * @param {Record<string, unknown>} settings
 * @param {string[]} languages
 */
async function activated(settings, languages, code = WITHOUT_CLIENT) {
  /** @type {LanguageClient[]} */
  const clients = [];
  /** @type {string[]} */
  const errors = [];
  /** @type {Record<string, (event: object) => Promise<void>>} */
  const listeners = {};

  class LanguageClient {
    running = false;
    /** @param {[string, string, object, { documentSelector: { language: string }[] }]} given */
    constructor(...[, , server, { documentSelector }]) {
      this.server = server;
      this.languages = [...new Set(documentSelector.map((it) => it.language))].sort();
      clients.push(this);
    }
    isRunning = () => this.running;
    start = async () => void (this.running = true);
    dispose = async () => void (this.running = false);
  }

  const { properties } = manifest.contributes.configuration;
  const api = {
    commands: {},
    window: { showErrorMessage: async (/** @type {string} */ text) => void errors.push(text) },
    workspace: {
      textDocuments: languages.map((languageId) => ({ languageId })),
      getConfiguration: (/** @type {string} */ section) => ({
        get: (/** @type {string} */ key) => settings[key] ?? properties[`${section}.${key}`].default,
      }),
      onDidOpenTextDocument: (/** @type {any} */ it) => (listeners.open = it),
      onDidChangeConfiguration: (/** @type {any} */ it) => (listeners.configure = it),
    },
  };
  /** @type {Record<string, object>} The real client extends many of the editor's classes. */
  const mocks = {
    vscode: new Proxy(api, { get: (it, name) => Reflect.get(it, name) ?? class {} }),
    "vscode-languageclient/node.js": { LanguageClient },
  };
  const module = { exports: /** @type {any} */ ({}) };
  const load = (/** @type {string} */ name) => mocks[name] ?? createRequire(import.meta.url)(name);
  compileFunction(code, ["module", "require"])(module, load);
  await module.exports.activate({ subscriptions: [] });

  return {
    clients,
    errors,
    deactivate: module.exports.deactivate,
    open: (/** @type {string} */ languageId) => listeners.open({ languageId }),
    configure(/** @type {object} */ changes, section = "vvhitespace") {
      Object.assign(settings, changes);
      return listeners.configure({ affectsConfiguration: (/** @type {string} */ it) => it === section });
    },
  };
}

test("it starts vvls from PATH for the manifest's languages and Markdown", async () => {
  const { clients, errors, deactivate } = await activated({}, ["pvvs"]);
  const declared = manifest.contributes.languages.map((/** @type {any} */ it) => it.id);
  assert.deepEqual(errors, []);
  assert.deepEqual(clients.map((it) => [it.server, it.languages, it.running]), [
    [{ command: "vvls", args: [] }, [...declared, "markdown"].sort(), true],
  ]);
  await deactivate();
  assert.equal(clients[0].running, false);
});

test("its own settings restart the server, and can add Python", async () => {
  const { clients, configure } = await activated({}, ["python"]);
  await configure({}, "editor");
  assert.equal(clients.length, 1);
  const changes = { python: true, "server.path": VVLS, "server.arguments": ["-I", "lib"] };
  await Promise.all([configure(changes), configure({})]);
  assert.deepEqual(clients.map((it) => it.running), [false, false, true]);
  assert.deepEqual(clients[2].server, { command: VVLS, args: ["-I", "lib"] });
  assert.ok(clients[2].languages.includes("python"));
});

test("a missing server is reported once, when a file of ours is opened", async () => {
  const editor = await activated({ "server.path": MISSING }, ["markdown", "python"]);
  assert.deepEqual([editor.errors.length, editor.clients.length], [0, 0]);
  await editor.open("whitespace");
  await editor.open("vvasm");
  assert.deepEqual(editor.errors, [
    `The language server "${MISSING}" was not found. Install vvls, or set vvhitespace.server.path.`,
  ]);
  await editor.configure({ "server.path": VVLS });
  assert.equal(editor.clients[0].running, true);
});

test("a flag that the server refuses is named", async () => {
  const { errors, clients } = await activated({ "server.arguments": ["--nonsense"] }, ["pvvs"]);
  assert.match(errors.join(), /cannot run: .*--nonsense/);
  assert.deepEqual(clients, []);
});

test("the bundle that ships loads with the real client in it", async () => {
  const bundle = readFileSync(join(folder, manifest.main), "utf8");
  const { errors } = await activated({ "server.path": MISSING }, ["pvvs"], bundle);
  assert.match(errors.join(), /was not found/);
});

for (const extension of [".ws", ".vvs", ".stn"]) {
  test(`the defaults show the blanks of ${extension} files and leave them alone`, () => {
    const { languages, configurationDefaults } = manifest.contributes;
    const { id } = languages.find((/** @type {any} */ it) => it.extensions.includes(extension));
    const defaults = configurationDefaults[`[${id}]`];
    const off = {
      files: ["trimTrailingWhitespace", "insertFinalNewline", "trimFinalNewlines"],
      editor: ["insertSpaces", "detectIndentation", "useTabStops", "trimAutoWhitespace", "formatOnSave"],
    };
    for (const [section, names] of Object.entries(off)) {
      for (const name of names) assert.equal(defaults[`${section}.${name}`], false, name);
    }
    assert.equal(defaults["editor.autoIndent"], "none");
    assert.equal(defaults["editor.renderWhitespace"], "all");
  });
}
