// Starts `vvls`, and starts it again when its settings change.

import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { commands, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node.js";

const SECTION = "vvhitespace";
const OWN_LANGUAGES = ["pvvs", "vvasm", "whitespace", "vvhitespace"];
const PROBE_TIMEOUT_MS = 10_000;

/** @type {LanguageClient | undefined} */
let client;

/** @type {{ message: string, languages: string[] } | undefined} Until the user has been told. */
let failure;

/** Starts and stops wait for each other, so that there is never a second server. */
let lastChange = Promise.resolve();

/** @type {(change: () => Promise<void>) => Promise<void>} */
const inTurn = (change) => (lastChange = lastChange.then(change, change));

/** @param {import("vscode").ExtensionContext} context */
export function activate(context) {
  context.subscriptions.push(
    workspace.onDidOpenTextDocument(reportFailure),
    workspace.onDidChangeConfiguration(async (event) => {
      if (event.affectsConfiguration(SECTION)) await inTurn(restart);
    }),
  );
  return inTurn(restart);
}

export function deactivate() {
  return inTurn(stop);
}

async function restart() {
  await stop();
  const settings = workspace.getConfiguration(SECTION);
  const command = settings.get("server.path", "") || "vvls";
  const args = settings.get("server.arguments", /** @type {string[]} */ ([]));
  const languages = settings.get("python") ? [...OWN_LANGUAGES, "python"] : OWN_LANGUAGES;

  const message = await whyItCannotRun(command, args);
  failure = message ? { message, languages } : undefined;
  if (failure) return workspace.textDocuments.forEach(reportFailure);

  // Other schemes hold such things as the old side of a diff, whose problems are of no use.
  const documentSelector = [...languages, "markdown"].flatMap((language) =>
    ["file", "untitled"].map((scheme) => ({ language, scheme })),
  );
  client = new LanguageClient(SECTION, "VVhitespace", { command, args }, { documentSelector });
  await client.start();
}

async function stop() {
  const stopping = client;
  client = undefined;
  if (stopping?.isRunning()) await stopping.dispose();
}

/**
 * The client's own report of this is "spawn vvls ENOENT", which does not say what to do.
 * @type {(command: string, args: string[]) => Promise<string | undefined>}
 */
async function whyItCannotRun(command, args) {
  try {
    await promisify(execFile)(command, [...args, "--version"], { timeout: PROBE_TIMEOUT_MS });
    return undefined;
  } catch (error) {
    const { code, stderr, message } = /** @type {import("node:child_process").ExecException} */ (error);
    return String(code) === "ENOENT"
      ? `The language server "${command}" was not found. Install vvls, or set ${SECTION}.server.path.`
      : `The language server "${command}" cannot run: ${(stderr || message).split("\n")[0]}`;
  }
}

/**
 * Says it once, and not for Markdown, since most of that has nothing of ours in it.
 * @param {import("vscode").TextDocument} document
 */
async function reportFailure(document) {
  if (!failure?.languages.includes(document.languageId)) return;
  const { message } = failure;
  failure = undefined;
  if (await window.showErrorMessage(message, "Open Settings")) {
    await commands.executeCommand("workbench.action.openSettings", `${SECTION}.server`);
  }
}
