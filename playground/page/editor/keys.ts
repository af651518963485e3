// What Tab and Enter do in each kind of source. Escape and then Tab always leaves the editor.
import * as commands from "@codemirror/commands";
import { indentUnit } from "@codemirror/language";
import { countColumn, type Extension } from "@codemirror/state";
import { type Command, type EditorView, keymap } from "@codemirror/view";

const INDENT = 4;

function type(view: EditorView, text: string): boolean {
  view.dispatch(view.state.replaceSelection(text), { scrollIntoView: true, userEvent: "input.type" });
  return true;
}

/** In program text a key writes or deletes exactly one letter. */
export const letterKeys = keymap.of([
  { key: "Tab", run: (view) => type(view, "\t") },
  { key: "Enter", run: (view) => type(view, "\n") },
  { key: "Shift-Enter", run: (view) => type(view, "\v") },
  { key: "Backspace", run: commands.deleteCharBackwardStrict },
]);

/** The text before the cursor on its line. */
function lineSoFar({ state }: EditorView): string {
  const { from } = state.selection.main;
  return state.sliceDoc(state.doc.lineAt(from).from, from);
}

/** Goes to the next tab stop, or indents the selected lines. */
const indent: Command = (view) => {
  if (!view.state.selection.main.empty) return commands.indentMore(view);
  const spaces = " ".repeat(INDENT - (countColumn(lineSoFar(view), INDENT) % INDENT));
  return type(view, view.state.facet(indentUnit) === "\t" ? "\t" : spaces);
};

export const indentingKeys: Extension = [
  // Python refuses a mixture, so a text that is indented with tabs stays so.
  indentUnit.compute(["doc"], ({ doc }) => {
    for (const line of doc.iterLines()) if (/^[ \t]+\S/.test(line)) return line[0] === "\t" ? "\t" : " ".repeat(INDENT);
    return " ".repeat(INDENT);
  }),
  keymap.of([{ key: "Tab", run: indent, shift: commands.indentLess }]),
];

const openBlock: Command = (view) => {
  const [, margin] = /^([ \t]*)[^#]*:$/.exec(lineSoFar(view).trimEnd()) ?? [];
  return margin !== undefined && type(view, `\n${margin}${view.state.facet(indentUnit)}`);
};

export const pythonKeys = keymap.of([{ key: "Enter", run: openBlock }]);
