// The stack, the variables, the heap and the calls of a program that is not moving.
import type { Call, View } from "../../engine/api";
import { element } from "../dom";

/** `isInspected`: the user is stepping through the program, so a narrow page makes room for the stack. */
export function showMachine(view: View | undefined, isInspected: boolean): void {
  const { stack = [], variables = [], heap = [], calls = [] } = view ?? {};
  const { stackDepth = 0, variableCount = 0, heapIsCut = false, callDepth = 0 } = view ?? {};
  fill("stack", stack.map((word) => row(withCharacter(word))), stackDepth > stack.length);
  fill("variables", variables.map(({ name, text }) => row(`${name} = ${text}`)), variableCount > variables.length);
  fill("heap", heap.map(({ address, value }) => row(`${address}: ${withCharacter(value)}`)), heapIsCut);
  fill("calls", calls.map(callRow), callDepth > calls.length);
  element("variables-pane", HTMLElement).hidden = variables.length === 0;
  document.body.classList.toggle("inspecting", isInspected);
}

function fill(id: string, rows: HTMLLIElement[], isCut: boolean): void {
  element(id, HTMLOListElement).replaceChildren(...rows, ...(isCut ? [row("… and more")] : []));
}

function row(text: string): HTMLLIElement {
  return Object.assign(document.createElement("li"), { textContent: text });
}

function callRow({ name, from, isLibrary }: Call): HTMLLIElement {
  const item = row(`${name} `);
  item.append(Object.assign(document.createElement("span"), { className: "remark", textContent: `from ${from}` }));
  item.classList.toggle("library", isLibrary);
  return item;
}

function withCharacter(word: string): string {
  const code = Number(word);
  return code >= 32 && code < 127 ? `${word} '${String.fromCharCode(code)}'` : word;
}
