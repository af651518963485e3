// What the compiler says about the source, shown in it: diagnostics and decoded letters.
import { setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Compilation, Position } from "../../engine/api";
import { forThePage } from "../program/advice";
import { Aside } from "./decorate";

const setHints = StateEffect.define<DecorationSet>();

export const hints = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (value, { effects, changes }) => effects.find((effect) => effect.is(setHints))?.value ?? value.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function showFindings(view: EditorView, compilation: Compilation): void {
  const { doc } = view.state;
  const diagnostics = compilation.diagnostics.map(({ severity, message, start, end }) => ({
    severity,
    message: forThePage(message),
    from: offsetOf(doc, start),
    to: offsetOf(doc, end),
  }));
  // At the line's end, so that the source keeps its columns.
  const decoded = compilation.hints.map(({ position, text }) =>
    Decoration.widget({ widget: new Aside("hint", text), side: 2 }).range(doc.lineAt(offsetOf(doc, position)).to),
  );
  view.dispatch(setDiagnostics(view.state, diagnostics), { effects: setHints.of(Decoration.set(decoded, true)) });
}

function offsetOf(doc: Text, { line, column }: Position): number {
  if (line >= doc.lines) return doc.length;
  const { from, to } = doc.line(line + 1);
  return Math.min(from + column, to);
}
