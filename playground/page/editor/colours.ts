// Colours by group of instruction, as in the grammars under editors/. Each line is read alone.
import type { Extension } from "@codemirror/state";
import { Decoration } from "@codemirror/view";
import { decorateLines } from "./decorate";

/** Classes of editor.css with their patterns. At each place the first that matches wins. */
type Rules = [className: string, pattern: RegExp][];

const LONGEST_COLOURED_LINE = 2000;
const DIRECTIVE = /^\s*#(?:include|define|undef|ifn?def|if|elif|else|endif|error|warning|pragma)\b.*/;
const STRING = /"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'/;
const NUMBER = /\b\d\w*/;

function colours(flags: string, rules: Rules): Extension {
  const token = new RegExp(rules.map(([, pattern]) => `(${pattern.source})`).join("|"), `g${flags}`);
  const marks = rules.map(([className]) => Decoration.mark({ class: className }));
  return decorateLines(function* (line) {
    if (line.length > LONGEST_COLOURED_LINE) return;
    for (const match of line.text.matchAll(token)) {
      const from = line.from + match.index;
      const mark = marks.find((_, rule) => match[rule + 1] !== undefined);
      if (mark) yield mark.range(from, from + match[0].length);
    }
  });
}

export const notationColours = colours("i", [
  ["heap", DIRECTIVE],
  ["literal", /A"[^"]*"?/],
  ["stack", /SS[ST]*N?|SN[STN]|ST[SN][ST]*N/],
  ["flow", /(?:NSSV?|NS[TN]|NT[ST])[ST]*N?|NTN|NNN/],
  ["arithmetic", /TSS[STN]|TST[ST]/],
  ["heap", /TT[ST]/],
  ["io", /TN[ST][ST]/],
  ["comment", /[^STNV].*/],
]);

export const assemblyColours = colours("i", [
  ["heap", DIRECTIVE],
  ["comment", /(?:;|\/\/|#).*/],
  ["literal", STRING],
  ["label", /(?<![\w.])[\w.]+:/],
  ["stack", /\b(?:push|dup|swap|drop|pop|discard|copy|slide)\b/],
  ["arithmetic", /\b(?:add|sub|mul|div|mod)\b/],
  ["heap", /\b(?:store|load|retrieve|const|var|alias|raw)\b/],
  ["flow", /\b(?:mark|label|call|jmp|jump|jz|jn|jeq|jne|j[lg][te]|ret|halt|end)\b/],
  ["io", /\b(?:(?:put|get|out)[cn]|(?:print|read)[ci])\b/],
  ["literal", NUMBER],
]);

export const pythonColours = colours("", [
  ["comment", /#.*/],
  ["literal", STRING],
  ["flow", /\b(?:if|elif|else|for|while|break|continue|return|yield|pass|try|except|raise|assert|with)\b/],
  ["stack", /\b(?:def|class|lambda|import|from|as|global|nonlocal|del)\b/],
  ["arithmetic", /\b(?:and|or|not|in|is)\b/],
  ["io", /\b(?:print|input)\b/],
  ["literal", /\b(?:True|False|None)\b/],
  ["literal", NUMBER],
]);
