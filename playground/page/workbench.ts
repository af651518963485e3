// The open draft, and everything that follows from a change to it: saving, compiling, ending its run.
import type { Program } from "../engine/api";
import { attempt, element, enable, notify, showReport } from "./dom";
import { breakpointLines } from "./editor/breakpoints";
import { showFindings } from "./editor/findings";
import { Listings } from "./editor/listings";
import { SourceEditor } from "./editor/source";
import { forThePage } from "./program/advice";
import { type Draft, newDraft } from "./program/draft";
import { canBeFormatted, guessKind, kindOf, KINDS, withKind } from "./program/kinds";
import { Offer } from "./program/offer";
import { Picker } from "./program/picker";
import { Slot } from "./program/storage";
import { Session } from "./run/session";
import { Client } from "./worker/client";

const TYPING_PAUSE_MILLISECONDS = 250;

export class Workbench {
  draft = newDraft("program.wsa", "");
  #slot = new Slot();
  /** Counts changes to the program, so that a stale compilation is not shown. */
  #revision = 0;
  #compileTimer: number | undefined;

  readonly #kind = element("kind", HTMLSelectElement);
  readonly #shrink = element("shrink", HTMLInputElement);
  readonly #target = element("target", HTMLSelectElement);
  readonly #input = element("input", HTMLTextAreaElement);
  readonly #problems = element("problems", HTMLElement);

  readonly #offer = new Offer((kind) => {
    this.#setKind(kind);
    this.editor.view.focus();
  });

  readonly client = new Client();

  readonly picker = new Picker((draft, key) => this.choose(draft, key));

  readonly editor: SourceEditor = new SourceEditor(element("source", HTMLElement), {
    edited: (source, isNew) => this.#edited(source, isNew),
    cursorMoved: (line) => this.#listings.showSourceLine(line),
    breakpointsChanged: () => attempt(() => this.session.updateBreakpoints()),
  });

  readonly #listings = new Listings(this.editor.view);

  readonly session: Session = new Session(this.client, {
    compile: (watch) => this.compile(watch),
    input: () => this.draft.input.replace(/[^\n]$/, "$&\n"),
    breakpoints: () => breakpointLines(this.editor.view.state),
    showPlace: (place) => this.#listings.showPlace(place),
  });

  constructor() {
    this.#kind.append(...Array.from(KINDS, ([kind, title]) => new Option(title, kind)));
    this.#kind.addEventListener("change", () => this.#setKind(this.#kind.value));
    for (const setting of [this.#shrink, this.#target]) {
      setting.addEventListener("change", () => {
        this.draft = { ...this.draft, shrink: this.#shrink.checked, target: this.#target.value };
        this.#programChanged(0);
        if (this.#slot.key !== undefined) this.keep();
      });
    }
    this.#input.addEventListener("input", () => {
      this.draft = { ...this.draft, input: this.#input.value };
      this.keep();
    });
    // Another tab has saved something.
    addEventListener("storage", ({ oldValue, newValue }) => {
      if (this.#slot.isOverwritten) this.keep();
      else if (oldValue === null || newValue === null) this.picker.show(this.draft, this.#slot.key);
    });
  }

  /** Opens what the user has asked for, in place of any link. */
  choose(draft: Draft, key?: string): void {
    forgetLink();
    this.open(draft, key);
  }

  open(draft: Draft, key?: string): void {
    this.draft = draft;
    this.#slot = new Slot(key);
    this.#showKind();
    this.#shrink.checked = draft.shrink;
    this.#target.value = draft.target;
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
    const { key } = this.#slot;
    forgetLink();
    attempt(() => this.#slot.save(this.draft));
    if (key === this.#slot.key) return;
    this.picker.show(this.draft, this.#slot.key);
    if (key !== undefined) notify("Another tab has changed this program. This tab's version is now saved separately.");
  }

  async format(): Promise<void> {
    const revision = this.#revision;
    const shown = this.editor.view.state.doc.toString();
    const formatting = await this.client.call("format", this.draft.name, shown);
    if (revision !== this.#revision) return;
    if ("report" in formatting) {
      const [cause = ""] = forThePage(formatting.report).replace(/^error: /, "").split("\n");
      notify(`The source is not formatted: ${cause}.`);
    } else if (formatting.source === shown) {
      notify("The source is formatted already.");
    } else {
      this.editor.rewriteLines(formatting.source);
    }
  }

  async compile(watch = false): Promise<Program | null> {
    clearTimeout(this.#compileTimer);
    const revision = this.#revision;
    const compilation = await this.client.call("compile", this.draft, watch);
    if (revision === this.#revision) {
      const { source } = this.draft;
      showFindings(this.editor.view, source === "" ? { ...compilation, diagnostics: [] } : compilation);
      showReport(this.#problems, source === "" ? "" : forThePage(compilation.report));
      if (compilation.report === "") this.#offer.withdraw();
      else this.#offer.consider(source, kindOf(this.draft));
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
    } else {
      this.editor.show(source, kind);
    }
  }

  #setKind(kind: string): void {
    this.draft = withKind(this.draft, kind);
    this.#showKind();
    this.editor.setKind(kind);
    this.editor.show(this.draft.source, kind);
    this.#programChanged(0);
    this.keep();
    this.picker.show(this.draft, this.#slot.key);
  }

  #showKind(): void {
    this.#kind.value = kindOf(this.draft);
    enable("format", canBeFormatted(kindOf(this.draft)));
    this.#offer.withdraw();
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
