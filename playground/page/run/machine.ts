// The stack, the heap and the calls of a program that is not moving.
import type { View } from "../../engine/api";
import { element } from "../dom";

export function showMachine(view: View | undefined): void {
  const { stack = [], stackDepth = 0, heap = [], heapIsCut = false, calls = [], callDepth = 0 } = view ?? {};
  fill("stack", stack.map(withCharacter), stackDepth > stack.length);
  fill("heap", heap.map(({ address, value }) => `${address}: ${withCharacter(value)}`), heapIsCut);
  fill("calls", calls.map(({ description }) => description.replace(/, instruction .*/, "")), callDepth > calls.length);
}

function fill(id: string, rows: string[], isCut: boolean): void {
  const items = (isCut ? [...rows, "… and more"] : rows).map((row) =>
    Object.assign(document.createElement("li"), { textContent: row }),
  );
  element(id, HTMLOListElement).replaceChildren(...items);
}

function withCharacter(word: string): string {
  const code = Number(word);
  return code >= 32 && code < 127 ? `${word} '${String.fromCharCode(code)}'` : word;
}
