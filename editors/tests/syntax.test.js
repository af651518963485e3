// Both editors must read each sample the same way. In a sample, `«kind text»` says what text is.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { vim, vscode } from "./tokenisers.js";

const NOTATION = String.raw`
«directive #include <stdio.pvvs>»
«directive #define SHOW(x) ${"\\"}»
«directive SSS##x##N»
«comment # if this is a comment, it is not a directive»
«comment @ SSSTN is a comment here»
«comment   SSSTN and here»
«stack SS»«number STSTN»«comment  | PUSH 5»
«heap TTS»«comment  STORE»
«stack sns»«arithmetic tssn»«io tnst»«flow nnn»
«flow NSSV»«label TSTN»«flow NTS»«label TSTN»«flow NTN»
«stack SS»«number ST»«comment | an operand may go on»
«number TTSN»«heap TTT»
«string A"SSSTN @ /*»
«string #define more"»«io TNSS»
«stack SNN»«comment /* NNN»
«comment NNN */»
«macro SHOW(TST)»
«macro NEW_LINE»«comment  | a macro»
«comment Capitalised prose»`;

const ASSEMBLY = String.raw`
«directive #include <stdio.pvvs>»
«comment # if this is a comment, it is not a directive»
«keyword const» SIZE = «number 0x1F» + «number 0b101» * «number 0o17»
«keyword var» address, pushed2[«number 100»]
«label main:» «stack PUSH» «number 7»  «arithmetic mul» «number 6»  «comment ; push 1»
«label add:» «flow jz» «label end»  «flow end»  «comment // push 1»
«label .loop:» «flow call» «label printf»  «flow jn» «label main.loop»  «flow jmp» «label _0101»
«flow jeq» «label add»  «flow JGE» «label .loop»  «flow jumpz» «label quit»  «flow quit»  picked
«label ${"`next row; add`"}:» «flow jlt» «label ${"`it's #1`"}»  «stack dup»
«label %%skip:» «flow jz» «label %%skip»
«stack push» «string "a; »«escape \"»«string  add»«escape \n»«string "»  «heap store» address
«io putc» «string ';'»  «io putc» «string '»«escape \'»«string '»  «comment # push 1»
«comment /* push 1»
«comment halt */» «keyword raw» «string "STN"»`;

/** @type {Record<string, string>} The kind of an instruction, by its first letters. */
const PREFIXES = { S: "stack", TS: "arithmetic", TT: "heap", N: "flow", TN: "io" };

/**
 * Spellings are read from the compiler's own tables, so that a new one cannot be forgotten here.
 * @type {(path: string, row: RegExp) => string[][]}
 */
const rowsOf = (path, row) => [
  ...readFileSync(new URL(`../../${path}`, import.meta.url), "utf8").matchAll(row),
];

/** @type {(list: string) => string[]} */
const quotedIn = (list) => [...list.matchAll(/"(\w+)"/g)].map((it) => it[1]);

/** @type {(text: string) => string[]} */
const wordsIn = (text) => text.match(/\w+/g) ?? [];

const ALIAS_TABLES = "vvc/src/syntax/assembly/aliases.rs";
const ALIASES = rowsOf(ALIAS_TABLES, /\(\s*([A-Z]\w+),\s*"(.*?)"/gs);
/** These are left plain, since they are more often a program's own names. */
const ORDINARY_WORDS = wordsIn(rowsOf(ALIAS_TABLES, /ORDINARY_WORDS: &str = "(.*?)"/gs)[0][1]);
const COMPARISONS = quotedIn(
  rowsOf("vvc/src/syntax/assembly/comparison.rs", /const COMPARISONS.*? = \[(.*?)\]/gs)[0][1],
);
const INSTRUCTIONS = rowsOf(
  "crates/isa/src/opcode.rs",
  /^ +(\w+) +"([STN]+)" +(\w+) +\(.*?\) (.*);$/gm,
).map(([, opcode, letters, operand, names]) => ({
  aliases: wordsIn(ALIASES.find((it) => it[1] === opcode)?.[2] ?? "")
    .filter((it) => !ORDINARY_WORDS.includes(it))
    .flatMap((it) => [it, it.replaceAll("_", "")]),
  takesLabel: operand === "Label",
  letters: letters === "NSS" ? "NSSV" : letters,
  operand: operand === "None" ? "" : `«${operand.toLowerCase()} STN»`,
  kind: PREFIXES[letters[0]] ?? PREFIXES[letters.slice(0, 2)],
  names: names.replaceAll('"', "").split(" "),
}));

/** @type {(sample: string) => string[]} */
const unmarked = (sample) => sample.replace(/«\w+ |»/g, "").split("\n");

/** @type {(line: string, tokens: import("./tokenisers.js").Token[]) => string} */
function marked(line, tokens) {
  const characters = tokens.map(({ kind }, at) => {
    const open = kind && kind !== tokens[at - 1]?.kind ? `«${kind} ` : "";
    const close = kind && kind !== tokens[at + 1]?.kind ? "»" : "";
    return open + line[at] + close;
  });
  return characters.join("");
}

for (const tokenise of [vim, vscode]) {
  /** @type {(file: string, sample: string) => Promise<void>} */
  const check = async (file, sample) => {
    const lines = unmarked(sample);
    const tokens = await tokenise(file, lines, "dark");
    assert.deepEqual(lines.map((line, at) => marked(line, tokens[at])), sample.split("\n"));
  };

  test(`${tokenise.name}: notation`, () => check("sample.pvvs", NOTATION));
  test(`${tokenise.name}: VVhitespace assembly`, () => check("sample.vva", ASSEMBLY));
  test(`${tokenise.name}: Whitespace assembly`, () => check("sample.wsa", ASSEMBLY));

  test(`${tokenise.name}: every instruction, in letters and in every spelling`, async () => {
    assert.equal(INSTRUCTIONS.length, 24);
    const inLetters = INSTRUCTIONS.filter((it) => !it.letters.startsWith("ST"));
    const letters = inLetters.map((it) => `«${it.kind} ${it.letters}»${it.operand}`);
    await check("all.pvvs", letters.join("\n"));
    const names = INSTRUCTIONS.flatMap((it) => it.names.map((name) => `«${it.kind} ${name}»`));
    await check("all.wsa", names.join("\n"));
  });

  test(`${tokenise.name}: every alias and comparison`, async () => {
    const aliased = INSTRUCTIONS.filter((it) => it.aliases.length > 0);
    assert.deepEqual([aliased.length, COMPARISONS.length], [21, 6]);
    const lines = [...aliased, { aliases: COMPARISONS, kind: "flow", takesLabel: true }].flatMap(
      (it) => it.aliases.map((name) => `«${it.kind} ${name}»${it.takesLabel ? " «label there»" : ""}`),
    );
    await check("all.wsa", lines.join("\n"));
  });

  for (const background of /** @type {const} */ (["dark", "light"])) {
    test(`${tokenise.name}: each kind has its own colour on a ${background} background`, async () => {
      for (const [file, sample] of [["sample.pvvs", NOTATION], ["sample.vva", ASSEMBLY]]) {
        const tokens = (await tokenise(file, unmarked(sample), background)).flat();
        /** @type {(kind: string) => string | undefined} */
        const colourOf = (kind) => tokens.find((it) => it.kind === kind)?.colour;
        const colours = [...Object.values(PREFIXES), "comment"].map(colourOf);
        assert.equal(new Set(colours.filter(Boolean)).size, 6, `${file}: ${colours}`);
        const code = tokens.filter((it) => it.kind !== "comment");
        assert.deepEqual(code.filter((it) => it.colour === colourOf("comment")), []);
      }
    });
  }
}
