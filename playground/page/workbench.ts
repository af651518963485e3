// The open draft, and everything that follows from a change to it: saving, compiling, ending its run.
import type { Program } from "../engine/api";
import { attempt, element, notify, showReport } from "./dom";
import { breakpointLines } from "./editor/breakpoints";
import { showFindings } from "./editor/findings";
import { Listings } from "./editor/listings";
import { SourceEditor } from "./editor/source";
import { type Draft, newDraft } from "./program/draft";
import { guessKind, kindOf, KINDS, withKind } from "./program/kinds";
import { Picker } from "./program/picker";
import { newKey, save } from "./program/storage";
import { Session } from "./run/session";
import { Client } from "./worker/client";

const TYPING_PAUSE_MILLISECONDS = 250;

export class Workbench {
  draft = newDraft("program.wsa", "");
  /** Where the draft is saved. An example or a link has no key until it is changed. */
  #key: string | undefined;
  /** Counts changes to the program, so that a stale compilation is not shown. */
  #revision = 0;
  #compileTimer: number | undefined;

  readonly #kind = element("kind", HTMLSelectElement);
  readonly #shrink = element("shrink", HTMLInputElement);
  readonly #input = element("input", HTMLTextAreaElement);
  readonly #problems = element("problems", HTMLElement);

  readonly client = new Client();

  readonly picker = new Picker((draft, key) => {
    forgetLink();
    this.open(draft, key);
  });

  readonly editor: SourceEditor = new SourceEditor(element("source", HTMLElement), {
    edited: (source, isNew) => this.#edited(source, isNew),
    cursorMoved: (line) => this.#listings.showSourceLine(line),
    breakpointsChanged: () => attempt(() => this.session.updateBreakpoints()),
  });

  readonly #listings = new Listings(this.editor.view);

  readonly session: Session = new Session(this.client, {
    compile: () => this.compile(),
    input: () => this.draft.input.replace(/[^\n]$/, "$&\n"),
    breakpoints: () => breakpointLines(this.editor.view.state),
    showPlace: (place) => this.#listings.showPlace(place),
  });

  constructor() {
    this.#kind.append(...Array.from(KINDS, ([kind, title]) => new Option(title, kind)));
    this.#kind.addEventListener("change", () => this.#setKind(this.#kind.value));
    this.#shrink.addEventListener("change", () => {
      this.draft = { ...this.draft, shrink: this.#shrink.checked };
      this.#programChanged(0);
      if (this.#key !== undefined) this.keep();
    });
    this.#input.addEventListener("input", () => {
      this.draft = { ...this.draft, input: this.#input.value };
      this.keep();
    });
  }

  open(draft: Draft, key?: string): void {
    this.draft = draft;
    this.#key = key;
    this.#kind.value = kindOf(draft);
    this.#shrink.checked = draft.shrink;
    this.#input.value = draft.input;
    this.editor.open(draft.source, kindOf(draft));
    this.picker.show(draft, key);
    this.#listings.show(null);
    showReport(this.#problems, "");
    notify("");
    this.session.clear();
    this.#programChanged(0);
  }

  /** Saves the draft as the user's own. */
  keep(): void {
    const isFirst = this.#key === undefined;
    const key = (this.#key ??= newKey());
    forgetLink();
    attempt(() => save(key, this.draft));
    if (isFirst) this.picker.show(this.draft, key);
  }

  async compile(): Promise<Program | null> {
    clearTimeout(this.#compileTimer);
    const revision = this.#revision;
    const compilation = await this.client.call("compile", this.draft);
    if (revision === this.#revision) {
      showFindings(this.editor.view, compilation);
      showReport(this.#problems, compilation.report);
      this.#problems.classList.toggle("warnings", compilation.program !== null);
      this.#listings.show(compilation.program);
    }
    return compilation.program;
  }

  #edited(source: string, isNew: boolean): void {
    this.draft = { ...this.draft, source };
    notify("");
    this.#programChanged(TYPING_PAUSE_MILLISECONDS);
    this.keep();
    const kind = isNew ? guessKind(source, kindOf(this.draft)) : kindOf(this.draft);
    if (kind !== kindOf(this.draft)) {
      notify(`The pasted text is read as ${KINDS.get(kind)}. The menu above it has the other kinds.`);
      this.#setKind(kind);
    }
  }

  #setKind(kind: string): void {
    this.draft = withKind(this.draft, kind);
    this.#kind.value = kind;
    this.editor.setKind(kind);
    this.#programChanged(0);
    this.keep();
    this.picker.show(this.draft, this.#key);
  }

  #programChanged(delay: number): void {
    this.#revision++;
    this.session.reset();
    clearTimeout(this.#compileTimer);
    this.#compileTimer = window.setTimeout(() => attempt(async () => void (await this.compile())), delay);
  }
}

/** Once the draft is not the link's, a reload must bring back the draft. */
function forgetLink(): void {
  if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
  element("link", HTMLInputElement).hidden = true;
}
