// The bar that offers another kind, when what is typed plainly is not of the chosen one.
import { element, onClick } from "../dom";
import { betterKind, KINDS } from "./kinds";

export class Offer {
  readonly #bar = element("offer", HTMLElement);
  #kind: string | undefined;

  constructor(accept: (kind: string) => void) {
    onClick("accept", () => {
      if (this.#kind !== undefined) accept(this.#kind);
    });
  }

  consider(source: string, current: string): void {
    const kind = betterKind(source, current);
    if (kind === this.#kind) return;
    this.#kind = kind;
    this.#bar.hidden = kind === undefined;
    const title = KINDS.get(kind ?? "")?.replace(/ \(.*/, "");
    element("offer-text", HTMLElement).textContent = title ? `This looks like ${title}.` : "";
  }

  withdraw(): void {
    this.#kind = undefined;
    this.#bar.hidden = true;
  }
}
