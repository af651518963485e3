// What the page may ask of the worker. Requests are answered in order.
import type { Compilation, Example, Formatting, Progress, View } from "../../engine/api";
import type { Draft } from "../program/draft";

export type Motion = "run" | "step" | "stepOver" | "back";

export interface Service {
  examples(): Example[];
  compile(draft: Omit<Draft, "input">, watch: boolean): Compilation;
  format(name: string, source: string): Formatting;
  start(input: string, breakpoints: number[]): Progress;
  /** Does a short slice of the motion. */
  move(motion: Motion): Progress;
  /** Null ends the input. */
  giveInput(text: string | null): void;
  setBreakpoints(lines: number[]): void;
  view(): View;
}

export interface Request {
  method: keyof Service;
  parameters: unknown[];
}

export type Reply = { value: unknown } | { error: string };
