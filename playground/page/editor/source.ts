// The editor of the source.
import * as commands from "@codemirror/commands";
import { Compartment, EditorState, type Extension, type Transaction } from "@codemirror/state";
import { type Command, EditorView, keymap, type ViewUpdate } from "@codemirror/view";
import { isAssembly, isProgramText } from "../program/kinds";
import { exactBlanks, visibleBlanks } from "./blanks";
import { breakpoints, breakpointToggled } from "./breakpoints";
import { assemblyColours, notationColours, pythonColours } from "./colours";
import { hints } from "./findings";
import { linked } from "./linked";

export interface SourceEvents {
  /** `isNew`: a paste has replaced the whole text. */
  edited(text: string, isNew: boolean): void;
  /** Lines count from 0. */
  cursorMoved(line: number): void;
  breakpointsChanged(): void;
}

export class SourceEditor {
  readonly view: EditorView;
  readonly #language = new Compartment();

  constructor(
    parent: HTMLElement,
    private readonly events: SourceEvents,
  ) {
    this.view = new EditorView({ parent });
  }

  /** Starts afresh, without the last text's history or breakpoints. */
  open(doc: string, kind: string): void {
    const extensions = [
      this.#language.of(languageOf(kind)),
      exactBlanks,
      breakpoints,
      hints,
      linked,
      commands.history(),
      keymap.of([{ key: "Enter", run: commands.insertNewlineKeepIndent }, ...commands.defaultKeymap, ...commands.historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Source" }),
      EditorView.updateListener.of((update) => this.#report(update)),
    ];
    this.view.setState(EditorState.create({ doc, extensions }));
    this.view.scrollDOM.scrollTo(0, 0);
  }

  setKind(kind: string): void {
    this.view.dispatch({ effects: this.#language.reconfigure(languageOf(kind)) });
  }

  #report({ state, docChanged, selectionSet, transactions }: ViewUpdate): void {
    if (docChanged) this.events.edited(state.doc.toString(), transactions.some(pastesOverAll));
    else if (selectionSet) this.events.cursorMoved(state.doc.lineAt(state.selection.main.head).number - 1);
    if (transactions.some(({ effects }) => effects.some((effect) => effect.is(breakpointToggled)))) {
      this.events.breakpointsChanged();
    }
  }
}

function pastesOverAll(transaction: Transaction): boolean {
  const { selection, doc } = transaction.startState;
  return transaction.isUserEvent("input.paste") && selection.main.to - selection.main.from === doc.length;
}

function languageOf(kind: string): Extension {
  if (isProgramText(kind)) return [visibleBlanks, letterKeys];
  if (isAssembly(kind)) return assemblyColours;
  if (kind === ".pvvs") return notationColours;
  return kind === ".py" ? pythonColours : [];
}

function type(text: string): Command {
  return (view) => {
    view.dispatch(view.state.replaceSelection(text), { scrollIntoView: true, userEvent: "input.type" });
    return true;
  };
}

/** In program text a key writes or deletes exactly one letter. Escape and then Tab leaves the editor. */
const letterKeys = keymap.of([
  { key: "Tab", run: type("\t") },
  { key: "Enter", run: type("\n") },
  { key: "Shift-Enter", run: type("\v") },
  { key: "Backspace", run: commands.deleteCharBackwardStrict },
]);
