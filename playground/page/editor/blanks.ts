// Blanks that are kept exactly, and can be seen.
import { EditorState, type Extension } from "@codemirror/state";
import { Decoration, highlightSpecialChars } from "@codemirror/view";
import { Aside, decorateLines } from "./decorate";
import { linked } from "./linked";

const SIGNS = new Map([
  [0x0b, "↓"],
  [0x0d, "←"],
]);

/** By default CodeMirror turns a carriage return into a line feed, which is a letter. */
export const exactBlanks: Extension = [
  EditorState.lineSeparator.of("\n"),
  highlightSpecialChars({
    render: (code, description, standIn) =>
      Object.assign(new Aside("control", SIGNS.get(code) ?? standIn).toDOM(), { title: description ?? "" }),
  }),
];

const space = Decoration.mark({ class: "space" });
const tab = Decoration.mark({ class: "tab" });
const lineFeed = Decoration.widget({ widget: new Aside("line-feed"), side: 1 });
const linkedLineFeed = Decoration.widget({ widget: new Aside("line-feed linked"), side: 1 });

export const visibleBlanks: Extension = [
  EditorState.tabSize.of(1),
  decorateLines(function* (line, from, to, state) {
    for (let at = from; at < to; at++) {
      const character = line.text[at - line.from];
      if (character === " ") yield space.range(at, at + 1);
      if (character === "\t") yield tab.range(at, at + 1);
    }
    if (to === line.to && line.number < state.doc.lines) {
      let isLinked = false;
      state.field(linked).between(to, to, (start, end) => {
        isLinked ||= start <= to && to < end;
      });
      yield (isLinked ? linkedLineFeed : lineFeed).range(to);
    }
  }),
];
