// Typed access to the page's elements, and the notice at its top.

export function element<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`index.html lacks the ${type.name} #${id}`);
  return found;
}

/** A button that is switched off keeps the focus, so that stepping by keyboard never loses it. */
export function enable(id: string, enabled: boolean): void {
  element(id, HTMLButtonElement).setAttribute("aria-disabled", String(!enabled));
}

export function onClick(id: string, act: () => void | Promise<void>): void {
  const button = element(id, HTMLButtonElement);
  button.addEventListener("click", () => {
    if (button.getAttribute("aria-disabled") !== "true") attempt(act);
  });
}

/** Does `act`, and shows why if it fails. */
export function attempt(act: () => void | Promise<void>): void {
  (async () => act())().catch((error: unknown) => notify(messageOf(error)));
}

export function notify(message: string): void {
  element("notice", HTMLElement).textContent = message;
}

/** Fills a box that is hidden while it has nothing to say. */
export function showReport(box: HTMLElement, report: string): void {
  box.textContent = report;
  box.hidden = report === "";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;
}
