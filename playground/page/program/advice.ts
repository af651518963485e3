// The compiler and the machine word their advice for the command line. Here it is reworded for the page.
import { KINDS } from "./kinds";

/** A line that quotes the user's source, such as `12 | push 1`. */
const EXCERPT = /^\s*\d* \|/;
/** Advice that names a flag of `vvc` or `vvi`. */
const NEEDS_A_FLAG = /^([\s=]*help: ).*(?:`(?:vv[ci] )?|with )--[a-z].*/;

const REWORDINGS: [RegExp, string][] = [
  [/`--from`/g, "the menu above the source"],
  [/but --fmt needs/, "but Format needs"],
  [/not beside this file, in an -I folder or in the library/, "not in the library, and the playground has no other files"],
  [NEEDS_A_FLAG, "$1the playground has no setting for this, but the command-line tools do"],
];

export function forThePage(report: string): string {
  return report.split("\n").map((line) => (EXCERPT.test(line) ? line : reword(line))).join("\n");
}

function reword(line: string): string {
  const withKinds = line.replace(/`--(?:from|dialect) (\w+)`/g, (flag, name: string) => {
    const title = KINDS.get(name) ?? KINDS.get(name === "vv" ? ".vvs" : `.${name}`);
    return title === undefined ? flag : `the menu's “${title}”`;
  });
  return REWORDINGS.reduce((text, [pattern, wording]) => text.replace(pattern, wording), withKinds);
}
