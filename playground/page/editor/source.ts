// The editor of the source.
import * as commands from "@codemirror/commands";
import { Annotation, type ChangeSpec, Compartment, EditorState, type Extension, Transaction } from "@codemirror/state";
import { EditorView, keymap, placeholder, type ViewUpdate } from "@codemirror/view";
import { isAssembly, isProgramText } from "../program/kinds";
import { exactBlanks, visibleBlanks } from "./blanks";
import { breakpoints, breakpointToggled } from "./breakpoints";
import { assemblyColours, notationColours, pythonColours } from "./colours";
import { hints } from "./findings";
import { indentingKeys, letterKeys, pythonKeys } from "./keys";
import { linked } from "./linked";
import { searching } from "./search";

export interface SourceEvents {
  /** `isNew`: a paste has replaced the whole text. */
  edited(text: string, isNew: boolean): void;
  /** Lines count from 0. */
  cursorMoved(line: number): void;
  breakpointsChanged(): void;
}

/** Marks a change that only alters how the user's text is shown. */
const cosmetic = Annotation.define<true>();

/**
 * Only program text is shown with its carriage returns. In any other kind the compiler reads CRLF and CR
 * as a line feed, so the editor does too, or the end of a line would lie after its CR.
 */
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
  open(source: string, kind: string): void {
    const extensions = [
      this.#language.of(languageOf(kind)),
      exactBlanks,
      breakpoints,
      hints,
      linked,
      searching,
      placeholder("Type or paste a program."),
      commands.history(),
      keymap.of([{ key: "Enter", run: commands.insertNewlineKeepIndent }, ...commands.defaultKeymap, ...commands.historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Source" }),
      EditorView.updateListener.of((update) => this.#report(update)),
    ];
    this.view.setState(EditorState.create({ doc: shownAs(kind, source), extensions }));
    this.view.scrollDOM.scrollTo(0, 0);
  }

  /** Shows the present `source` as `kind`, which takes its carriage returns out or puts them back. */
  show(source: string, kind: string): void {
    const shown = this.view.state.doc.toString();
    if (isProgramText(kind) && shown !== source) {
      this.view.dispatch({ changes: { from: 0, to: shown.length, insert: source }, annotations: cosmetic.of(true) });
    } else if (!isProgramText(kind) && shown.includes("\r")) {
      const changes = Array.from(shown.matchAll(/\r/g), ({ index }) => ({
        from: index,
        to: index + 1,
        insert: shown[index + 1] === "\n" ? "" : "\n",
      }));
      this.view.dispatch({ changes, annotations: [cosmetic.of(true), Transaction.addToHistory.of(false)] });
    }
  }

  setKind(kind: string): void {
    this.view.dispatch({ effects: this.#language.reconfigure(languageOf(kind)) });
  }

  /** Puts a text with the same lines in place, so that the cursor and the breakpoints stay on theirs. */
  rewriteLines(text: string): void {
    const changes: ChangeSpec[] = text.split("\n").flatMap((insert, index) => {
      const { from, to, text: old } = this.view.state.doc.line(index + 1);
      return old === insert ? [] : [{ from, to, insert }];
    });
    this.view.dispatch({ changes, annotations: commands.isolateHistory.of("full") });
  }

  #report({ state, docChanged, selectionSet, transactions }: ViewUpdate): void {
    if (transactions.some((transaction) => transaction.annotation(cosmetic))) return;
    if (docChanged) this.events.edited(state.doc.toString(), transactions.some(pastesOverAll));
    else if (selectionSet) this.events.cursorMoved(state.doc.lineAt(state.selection.main.head).number - 1);
    if (transactions.some(({ effects }) => effects.some((effect) => effect.is(breakpointToggled)))) {
      this.events.breakpointsChanged();
    }
  }
}

function shownAs(kind: string, source: string): string {
  return isProgramText(kind) ? source : source.replace(/\r\n?/g, "\n");
}

function pastesOverAll(transaction: Transaction): boolean {
  const { selection, doc } = transaction.startState;
  return transaction.isUserEvent("input.paste") && selection.main.to - selection.main.from === doc.length;
}

function languageOf(kind: string): Extension {
  if (isProgramText(kind)) return [visibleBlanks, letterKeys];
  if (isAssembly(kind)) return [assemblyColours, indentingKeys];
  if (kind === ".pvvs") return [notationColours, indentingKeys];
  return kind === ".py" ? [pythonColours, pythonKeys, indentingKeys] : indentingKeys;
}
