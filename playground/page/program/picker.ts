// The menu of examples and saved drafts.
import type { Example } from "../../engine/api";
import { element } from "../dom";
import { type Draft, newDraft } from "./draft";
import { createdAt, savedDrafts } from "./storage";

export class Picker {
  readonly #menu = element("programs", HTMLSelectElement);
  examples: Example[] = [];

  /** `key` is given for a saved draft. */
  constructor(open: (draft: Draft, key?: string) => void) {
    this.#menu.addEventListener("change", () => {
      const example = this.examples.find(({ name }) => name === this.#menu.value);
      const saved = savedDrafts().find(({ key }) => key === this.#menu.value);
      if (example) open(newDraft(example.name, example.source));
      else if (saved) open(saved.draft, saved.key);
    });
  }

  /** Lists everything afresh, and selects the saved draft or the example that is open. */
  show(draft: Draft, key: string | undefined): void {
    const example = this.examples.find(({ name, source }) => name === draft.name && source === draft.source);
    const saved = savedDrafts().map((each) => {
      const date = createdAt(each.key).toLocaleString(undefined, { dateStyle: "short", timeStyle: "medium" });
      return new Option(`${each.draft.name}, ${date}`, each.key);
    });
    this.#menu.replaceChildren(group("Examples", this.examples.map(({ title, name }) => new Option(title, name))));
    if (saved.length > 0) this.#menu.append(group("Saved in this browser", saved));
    this.#menu.value = key ?? example?.name ?? "";
    if (this.#menu.selectedIndex < 0) this.#menu.prepend(new Option(draft.name, "", true, true));
  }
}

function group(label: string, options: HTMLOptionElement[]): HTMLOptGroupElement {
  const made = document.createElement("optgroup");
  made.label = label;
  made.append(...options);
  return made;
}
