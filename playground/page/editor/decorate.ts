// Decorations that are made line by line, and only for what is in view.
import type { EditorState, Extension, Line, Range } from "@codemirror/state";
import { Decoration, type EditorView, ViewPlugin, type ViewUpdate, WidgetType } from "@codemirror/view";

/** `from` and `to` bound the visible part of the line, which may be megabytes long. */
type Decorator = (line: Line, from: number, to: number, state: EditorState) => Iterable<Range<Decoration>>;

export function decorateLines(decorator: Decorator): Extension {
  function decorate({ state, visibleRanges }: EditorView) {
    const ranges: Range<Decoration>[] = [];
    for (const { from, to } of visibleRanges) {
      for (let at = from; at <= to; ) {
        const line = state.doc.lineAt(at);
        for (const range of decorator(line, at, Math.min(to, line.to), state)) ranges.push(range);
        at = line.to + 1;
      }
    }
    return Decoration.set(ranges, true);
  }
  return ViewPlugin.define(
    (view) => ({
      decorations: decorate(view),
      update(update: ViewUpdate) {
        if (update.viewportChanged || update.transactions.length > 0) this.decorations = decorate(update.view);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  );
}

/** Something shown among the text that is no part of it. */
export class Aside extends WidgetType {
  constructor(
    readonly className: string,
    readonly text = "",
  ) {
    super();
  }

  override eq(other: Aside): boolean {
    return other.className === this.className && other.text === this.text;
  }

  override ignoreEvent(): boolean {
    return false;
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement("span"), { className: this.className, textContent: this.text });
  }
}
