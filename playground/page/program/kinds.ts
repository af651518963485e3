// The kinds of source. A kind is an extension, with its dot, or else a value of `vvc --from`.
import type { Draft } from "./draft";

const DIALECTS = ["whitelips", "respace", "nebula", "blacktime", "burghard", "voliva", "lime", "rebelsky"];

export const KINDS = new Map<string, string>([
  [".pvvs", "Notation (.pvvs)"],
  [".vva", "VVhitespace assembly (.vva)"],
  [".wsa", "Whitespace assembly (.wsa)"],
  [".py", "Python (.py)"],
  [".ws", "Whitespace (.ws)"],
  [".vvs", "VVhitespace (.vvs)"],
  [".md", "Markdown (.md)"],
  [".stn", "Annotated text (.stn)"],
  ["letters", "Spelled-out letters"],
  [".asm", "Another assembly (.asm)"],
  ...DIALECTS.map((dialect): [string, string] => [dialect, `Assembly for ${dialect}`]),
]);

/** The first that matches wins. Notation comes before assembly, since its notes hold mnemonics. */
const SIGNS: [RegExp, string][] = [
  [/^[ \t\r\n]*$/, ".ws"],
  [/^\s*$/, ".vvs"],
  [/^```(?:pvvs|vva|wsa)/m, ".md"],
  [/^(?:def \w+\(|class \w+[:(]|import \w|from \w+ import |[ \t]{0,16}print\(|for \w+ in |\w+ = )/m, ".py"],
  [/^(?:[STNV]{3,}(?!\w)|A")/m, ".pvvs"],
  [/^#include <\w+\.pvvs>/m, ".vva"],
];

export function stemOf(name: string): string {
  return name.replace(/\.[^.]*$/, "");
}

export function kindOf({ name, from }: Pick<Draft, "name" | "from">): string {
  return from || name.slice(stemOf(name).length).toLowerCase();
}

export function withKind(draft: Draft, kind: string): Draft {
  const stem = stemOf(draft.name);
  return kind.startsWith(".")
    ? { ...draft, name: stem + kind, from: "" }
    : { ...draft, name: `${stem}.txt`, from: kind };
}

/** Whether the source's own blanks are its code. */
export function isProgramText(kind: string): boolean {
  return [".ws", ".vvs", ".stn"].includes(kind);
}

export function isAssembly(kind: string): boolean {
  return [".vva", ".wsa", ".asm", ...DIALECTS].includes(kind);
}

export function canBeFormatted(kind: string): boolean {
  return [".pvvs", ".vva", ".wsa", ".md"].includes(kind);
}

/** The kind to offer for a text that does not compile cleanly as `current`. Only clear cases get one. */
export function betterKind(text: string, current: string): string | undefined {
  const guess = guessKind(text, current);
  const isClear = guess === ".py" || (isAssembly(guess) && !isAssembly(current));
  return isClear && guess !== current ? guess : undefined;
}

/** The kind that a text without a name looks like, or `current` where it shows no clear sign. */
export function guessKind(text: string, current: string): string {
  const signed = SIGNS.find(([sign]) => sign.test(text));
  if (signed) return signed[1];
  const hasMnemonics = /^[ \t]{0,16}(?:push|putc|getn|halt)\b/im.test(text);
  return hasMnemonics && !isAssembly(current) ? ".wsa" : current;
}
