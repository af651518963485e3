// Hides the parts of the assembly that the user did not write: the library's code and the labels' aliases.
import { type Extension, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import type { Instruction } from "../../engine/api";
import { count } from "../dom";
import { Aside } from "./decorate";
import { linked } from "./linked";

/** Fewer lines are read more quickly than unfolded. */
const FEWEST_LINES = 4;

/** Whole lines, by the positions of their first and last characters. */
interface Fold {
  from: number;
  to: number;
  title: string;
}

const replaceFolds = StateEffect.define<Fold[]>();

const folds = StateField.define<Fold[]>({
  create: () => [],
  update: (value, { effects, docChanged }) =>
    effects.find((effect) => effect.is(replaceFolds))?.value ?? (docChanged ? [] : value),
});

class Placeholder extends Aside {
  override toDOM(): HTMLElement {
    return Object.assign(document.createElement("div"), { className: this.className, textContent: this.text });
  }
}

/** A fold is open while it holds the next instruction, or a selection such as a search's match. */
export function folding(clicked: () => void): Extension {
  return [
    folds,
    EditorView.decorations.compute([folds, linked, "selection"], (state) => {
      const { main } = state.selection;
      const mark = state.field(linked).iter();
      const inUse = [...(mark.value ? [mark.from] : []), ...(main.empty ? [] : [main.from + 1])];
      const closed = state.field(folds).filter(({ from, to }) => !inUse.some((at) => from <= at && at <= to));
      const hide = ({ from, to, title }: Fold) =>
        Decoration.replace({ widget: new Placeholder("fold", title), block: true }).range(from, to);
      return Decoration.set(closed.map(hide));
    }),
    EditorView.domEventHandlers({
      mousedown({ target }) {
        const isOnFold = target instanceof Element && target.matches(".fold");
        if (isOnFold) clicked();
        return isOnFold;
      },
    }),
  ];
}

export function setFolds(view: EditorView, wanted: Fold[]): void {
  view.dispatch({ effects: replaceFolds.of(wanted) });
}

export function foldsOf(doc: Text, instructions: Instruction[]): Fold[] {
  const found: Fold[] = [];
  /** Lines count from 0. */
  const textOf = (line: number) => (line < doc.lines ? doc.line(line + 1).text : "");
  function fold(first: number, last: number, what: string): void {
    const lines = last - first + 1;
    if (lines < FEWEST_LINES) return;
    found.push({ from: doc.line(first + 1).from, to: doc.line(last + 1).to, title: `… ${count(lines, "line")} of ${what}` });
  }

  const firstAlias = textOf(0).startsWith("#pragma") ? 1 : 0;
  let start = firstAlias;
  while (textOf(start).startsWith("alias ")) start++;
  fold(firstAlias, start - 1, "aliases");

  // A fold starts just after the user's last instruction, so that it takes in the routine's label.
  instructions.forEach(({ isLibrary, assemblyLine }, index) => {
    if (isLibrary && instructions[index + 1]?.isLibrary) return;
    if (isLibrary) fold(textOf(start) === "" ? start + 1 : start, assemblyLine, "library code");
    start = assemblyLine + 1;
  });
  return found;
}
