// The output's box. It holds only text nodes and echoes, and only the end of a long output.
import { element } from "../dom";

/** More would make the page slow to lay out. */
const MAX_SHOWN = 100_000;

export class Output {
  readonly #box = element("output", HTMLElement);
  readonly #dropped = element("dropped", HTMLElement);
  #length = 0;

  clear(): void {
    this.#box.replaceChildren();
    this.#dropped.hidden = true;
    this.#length = 0;
  }

  append(text: string): void {
    if (text === "") return;
    if (this.#length + text.length > MAX_SHOWN) this.#dropped.hidden = false;
    const shown = text.slice(-MAX_SHOWN);
    this.#follow(() => {
      this.#box.append(shown);
      this.#length += shown.length;
      this.#cut(this.#length - MAX_SHOWN, "firstChild");
    });
  }

  retract(units: number): void {
    this.#cut(units, "lastChild");
  }

  /** Shows a reply as a terminal would. The style sheet draws it, so it is no part of the output's text. */
  echo(line: string): void {
    const typed = document.createElement("span");
    typed.dataset.typed = line;
    this.#follow(() => this.#box.append(typed), true);
  }

  #cut(units: number, end: "firstChild" | "lastChild"): void {
    for (let node = this.#box[end]; node && units > 0; node = this.#box[end]) {
      if (node instanceof Text) {
        const cut = Math.min(units, node.length);
        node.deleteData(end === "firstChild" ? 0 : node.length - cut, cut);
        units -= cut;
        this.#length -= cut;
        if (node.length > 0) return;
      }
      node.remove();
    }
  }

  /** Keeps the end in view, unless the user has scrolled away from it. */
  #follow(change: () => void, always = false): void {
    const box = this.#box;
    const atEnd = box.scrollHeight - box.scrollTop - box.clientHeight < 40;
    change();
    if (atEnd || always) box.scrollTop = box.scrollHeight;
  }
}
