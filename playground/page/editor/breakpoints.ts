// Breakpoints, shown on the line numbers. They move with their lines.
import { type EditorState, type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { type EditorView, GutterMarker, lineNumberMarkers, lineNumbers } from "@codemirror/view";

const marker = new (class extends GutterMarker {
  override elementClass = "breakpoint";
})();

export const breakpointToggled = StateEffect.define<number>();

const markers = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(old, { changes, effects, newDoc }) {
    const starts = new Set(positions(old.map(changes)).map((position) => newDoc.lineAt(position).from));
    for (const effect of effects) {
      if (effect.is(breakpointToggled) && !starts.delete(effect.value)) starts.add(effect.value);
    }
    return RangeSet.of([...starts].map((start) => marker.range(start)), true);
  },
  provide: (field) => lineNumberMarkers.from(field),
});

export const breakpoints: Extension = [
  markers,
  lineNumbers({
    domEventHandlers: {
      click(view, line) {
        toggleBreakpoint(view, line.from);
        return true;
      },
    },
  }),
];

export function toggleBreakpoint(view: EditorView, position: number): void {
  view.dispatch({ effects: breakpointToggled.of(view.state.doc.lineAt(position).from) });
}

/** Lines count from 0. */
export function breakpointLines(state: EditorState): number[] {
  return positions(state.field(markers)).map((position) => state.doc.lineAt(position).number - 1);
}

function positions(set: RangeSet<GutterMarker>): number[] {
  const found = [];
  for (const cursor = set.iter(); cursor.value; cursor.next()) found.push(cursor.from);
  return found;
}
