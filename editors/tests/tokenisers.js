// Vim and VS Code's own tokeniser, behind one interface.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

/** @typedef {{ kind: string, colour: string }} Token What one character is, and how it looks. */
/** @typedef {"dark" | "light"} Background */
/** @typedef {(file: string, lines: string[], background: Background) => Promise<Token[][]>} Tokeniser */

const root = join(import.meta.dirname, "..");

/** @type {(...path: string[]) => any} */
const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

/** @type {Tokeniser} */
export async function vim(file, lines, background) {
  const folder = mkdtempSync(join(tmpdir(), "vvhitespace-"));
  try {
    writeFileSync(join(folder, file), lines.join("\n"));
    const setUp = [
      "let &runtimepath = $PLUGIN . ',' . $VIMRUNTIME",
      `set t_Co=256 background=${background}`,
      "syntax on",
    ].flatMap((command) => ["--cmd", command]);
    const flags = ["-Nn", "--not-a-term", "-T", "xterm-256color", "-u", "NONE", "-i", "NONE"];
    execFileSync("vim", [...flags, ...setUp, "-S", join(root, "tests/dump.vim"), file], {
      cwd: folder,
      env: { ...process.env, PLUGIN: join(root, "vim"), TOKENS: "tokens.json" },
    });
    /** @type {{ group: string, colour: string }[][]} */
    const dump = readJson(folder, "tokens.json");
    return dump.map((line) =>
      line.map(({ group, colour }) => ({ kind: group.slice(2).toLowerCase(), colour })),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** @type {Record<string, string>} */
const KINDS = {
  "storage.type.stack": "stack",
  "support.function.arithmetic": "arithmetic",
  "support.type.heap": "heap",
  "keyword.control.flow": "flow",
  "string.regexp.io": "io",
  "constant.numeric": "number",
  "constant.character.escape": "escape",
  "variable.other.label": "label",
  "string.quoted.double": "string",
  "string.quoted.single": "string",
  "comment.line": "comment",
  "comment.block": "comment",
  "meta.preprocessor": "directive",
  "meta.preprocessor.macro": "macro",
  "keyword.other": "keyword",
};

await oniguruma.loadWASM(readFileSync(join(root, "node_modules/vscode-oniguruma/release/onig.wasm")));

/**
 * Finds the grammar as VS Code does, through the extension's manifest, and uses a default theme.
 * @type {Tokeniser}
 */
export async function vscode(file, lines, background) {
  /** @type {{ languages: { id: string, extensions: string[] }[], grammars: Record<string, string>[] }} */
  const { languages, grammars } = readJson(root, "vscode/package.json").contributes;
  const theme = readJson(root, `node_modules/tm-themes/themes/${background}-plus.json`);
  const plain = { settings: { foreground: theme.colors["editor.foreground"] } };
  const registry = new textmate.Registry({
    theme: { settings: [plain, ...theme.tokenColors] },
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => {
      const entry = grammars.find((it) => it.scopeName === scope);
      return entry && readJson(root, "vscode", entry.path);
    },
  });
  const language = languages.find((it) => it.extensions.includes(extname(file)));
  const scope = grammars.find((it) => it.language === language?.id)?.scopeName;
  const grammar = scope && (await registry.loadGrammar(scope));
  if (!grammar) throw new Error(`the extension has no grammar for ${file}`);

  let state = textmate.INITIAL;
  return lines.map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    const packed = grammar.tokenizeLine2(line, state).tokens;
    state = ruleStack;
    return [...line].map((_, column) => {
      const innermost = tokens.findLast((it) => it.startIndex <= column)?.scopes.at(-1) ?? "";
      const kind = KINDS[innermost.replace(".vvhitespace", "")] ?? "";
      return { kind, colour: registry.getColorMap()[foregroundAt(packed, column)] };
    });
  });
}

/**
 * Packed tokens are pairs of a start and a word whose bits 15 to 23 index the colour map.
 * @type {(packed: Uint32Array, column: number) => number}
 */
function foregroundAt(packed, column) {
  const pair = packed.findLastIndex((start, index) => index % 2 === 0 && start <= column);
  return (packed[pair + 1] >>> 15) & 0x1ff;
}
