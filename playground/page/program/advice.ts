// The compiler and the machine word their advice for the command line. Here it is reworded for the page.
import { KINDS } from "./kinds";

/** A line that quotes the user's source, such as `12 | push 1`. */
const EXCERPT = /^\s*\d* \|/;
const HELP = /^([\s=]*help: )(.*)/;
const FLAG = /(?:`(?:vv[ci] )?|with )--[a-z]/;
const NO_SETTING = "the playground has no setting for this, but the command-line tools do";

const REWORDINGS: [RegExp, string][] = [
  [/`--from`/g, "the menu above the source"],
  [/but --fmt needs/, "but Format needs"],
  [/not beside this file, in an -I folder or in the library/, "not in the library, and the playground has no other files"],
];

export function forThePage(report: string): string {
  return report.split("\n").map((line) => (EXCERPT.test(line) ? line : withoutFlags(reword(line)))).join("\n");
}

function reword(line: string): string {
  const withKinds = line.replace(/`--(?:from|dialect) (\w+)`/g, (flag, name: string) => {
    const title = KINDS.get(name) ?? KINDS.get(name === "vv" ? ".vvs" : `.${name}`);
    return title === undefined ? flag : `the menu's “${title}”`;
  });
  return REWORDINGS.reduce((text, [pattern, wording]) => text.replace(pattern, wording), withKinds);
}

/** Keeps the clauses of a line of help that need no flag. */
function withoutFlags(line: string): string {
  return line.replace(HELP, (_, label: string, advice: string) => {
    const usable = advice.split("; ").filter((clause) => !FLAG.test(clause));
    return label + (usable.join("; ") || NO_SETTING);
  });
}
