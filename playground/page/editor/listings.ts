// The assembly and the program text, and the links between them and the source.
import { standardKeymap } from "@codemirror/commands";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { Instruction, Place, Program } from "../../engine/api";
import { count, element, enable } from "../dom";
import { exactBlanks, visibleBlanks } from "./blanks";
import { assemblyColours } from "./colours";
import { folding, foldsOf, setFolds } from "./folds";
import { linked, linkLines, linkSpans } from "./linked";
import { searching } from "./search";

export class Listings {
  #instructions: Instruction[] = [];

  readonly #unfold = element("unfold", HTMLInputElement);
  readonly #looks = [assemblyColours, folding(() => this.#unfold.click()), searching];

  readonly #assembly = listing("assembly", "Assembly", this.#looks, (position, { doc }) => {
    const line = doc.lineAt(position).number - 1;
    this.#link(({ assemblyLine }) => assemblyLine === line, this.#assembly);
  });

  readonly #text = listing("text", "Program text", visibleBlanks, (position) => {
    this.#link(({ textStart, textEnd }) => textStart <= position && position < textEnd, this.#text);
  });

  constructor(private readonly source: EditorView) {
    this.#unfold.addEventListener("change", () => this.#fold());
  }

  show(program: Program | null): void {
    this.#instructions = program?.instructions ?? [];
    replace(this.#assembly, program?.assembly ?? "");
    this.#fold();
    replace(this.#text, program?.text ?? "");
    element("letters", HTMLElement).textContent = program ? count(program.letters, "letter") : "";
    enable("copy", program !== null);
    enable("download", program !== null);
  }

  showSourceLine(line: number): void {
    this.#link(({ sourceLine }) => sourceLine === line, this.source);
  }

  showPlace(place: Place | undefined): void {
    this.#link((_, index) => index === place?.instruction);
    linkLines(this.source, typeof place?.sourceLine === "number" ? [place.sourceLine] : []);
  }

  #fold(): void {
    setFolds(this.#assembly, this.#unfold.checked ? [] : foldsOf(this.#assembly.state.doc, this.#instructions));
  }

  /** Highlights the chosen instructions. The editor that has the cursor is never scrolled. */
  #link(isChosen: (instruction: Instruction, index: number) => boolean, origin?: EditorView): void {
    const chosen = this.#instructions.filter(isChosen);
    const chosenFor = (view: EditorView) => (view === origin ? [] : chosen);
    linkLines(this.source, chosenFor(this.source).flatMap(({ sourceLine }) => sourceLine ?? []));
    linkLines(this.#assembly, chosenFor(this.#assembly).map(({ assemblyLine }) => assemblyLine));
    linkSpans(this.#text, chosenFor(this.#text).map(({ textStart, textEnd }) => ({ from: textStart, to: textEnd })));
  }
}

function listing(
  id: string,
  label: string,
  looks: Extension,
  cursorMoved: (position: number, state: EditorState) => void,
): EditorView {
  const extensions = [
    looks,
    exactBlanks,
    linked,
    keymap.of(standardKeymap),
    EditorState.readOnly.of(true),
    EditorView.contentAttributes.of({ "aria-label": label, inputmode: "none" }),
    EditorView.updateListener.of(({ selectionSet, state }) => {
      if (selectionSet) cursorMoved(state.selection.main.head, state);
    }),
  ];
  return new EditorView({ parent: element(id, HTMLElement), extensions });
}

function replace(view: EditorView, insert: string): void {
  const { doc } = view.state;
  if (doc.toString() !== insert) view.dispatch({ changes: { from: 0, to: doc.length, insert } });
}
