// The highlight on what belongs to another editor's cursor, or to the next instruction.
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

const setLinked = StateEffect.define<DecorationSet>();

export const linked = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (value, { effects, docChanged }) =>
    effects.find((effect) => effect.is(setLinked))?.value ?? (docChanged ? Decoration.none : value),
  provide: (field) => EditorView.decorations.from(field),
});

const wholeLine = Decoration.line({ class: "linked-line" });
const span = Decoration.mark({ class: "linked" });

/** Lines count from 0. */
export function linkLines(view: EditorView, lines: number[]): void {
  const { doc } = view.state;
  const present = [...new Set(lines)].filter((line) => line < doc.lines);
  show(view, Decoration.set(present.map((line) => wholeLine.range(doc.line(line + 1).from)), true));
}

export function linkSpans(view: EditorView, spans: { from: number; to: number }[]): void {
  const present = spans.filter(({ from, to }) => from < to && to <= view.state.doc.length);
  show(view, Decoration.set(present.map(({ from, to }) => span.range(from, to)), true));
}

function show(view: EditorView, decorations: DecorationSet): void {
  view.dispatch({ effects: setLinked.of(decorations) });
  if (decorations.size > 0) reveal(view, decorations.iter().from);
}

/** Scrolls the editor alone. CodeMirror's own way also scrolls the page, away from the user's place. */
function reveal(view: EditorView, position: number): void {
  const { top, height } = view.lineBlockAt(position);
  const box = view.scrollDOM;
  if (top < box.scrollTop || top + 2 * height > box.scrollTop + box.clientHeight) {
    box.scrollTop = top - box.clientHeight / 3;
  }
}
