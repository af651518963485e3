// The buttons, keys and reply line that drive a run.
import { attempt, element, enable, onClick } from "../dom";

/** `idle`: there is no run. `ended`: it has halted or faulted, and can still step back. */
export type Phase = "idle" | "moving" | "waiting" | "paused" | "ended";

export interface Commands {
  run(): Promise<void>;
  stop(): void;
  step(): Promise<void>;
  stepOver(): Promise<void>;
  back(): Promise<void>;
  resume(): Promise<void>;
  /** Null ends the input. */
  reply(line: string | null): Promise<void>;
}

const replyLine = element("reply", HTMLInputElement);

export function bindControls(commands: Commands): void {
  onClick("run", () => commands.run());
  onClick("stop", () => commands.stop());
  onClick("step", () => commands.step());
  onClick("step-over", () => commands.stepOver());
  onClick("back", () => commands.back());
  onClick("continue", () => commands.resume());
  onClick("end-input", () => commands.reply(null));

  element("reply-form", HTMLFormElement).addEventListener("submit", (event) => {
    event.preventDefault();
    if (replyLine.readOnly) return;
    attempt(() => commands.reply(`${replyLine.value}\n`));
    replyLine.value = "";
  });

  // In the capture phase, since the editors have their own use for Ctrl+Enter.
  addEventListener("keydown", pressShortcut, { capture: true });
}

function pressShortcut(event: KeyboardEvent): void {
  const id = buttonFor(event);
  if (id === undefined) return;
  event.preventDefault();
  event.stopPropagation();
  element(id, HTMLButtonElement).click();
}

function buttonFor({ key, ctrlKey, metaKey, shiftKey, target }: KeyboardEvent): string | undefined {
  if (key === "Enter" && (ctrlKey || metaKey)) return "run";
  if (key === "F8") return shiftKey ? "back" : "step";
  if (key === "F10" && !shiftKey) return "step-over";
  if (key === "F9") return "breakpoint";
  if (key === "d" && ctrlKey && target === replyLine) return "end-input";
  return undefined;
}

export function showPhase(phase: Phase, status: string): void {
  const takesReplies = phase !== "idle" && phase !== "ended";
  enable("step", phase === "idle" || phase === "paused");
  enable("step-over", phase === "idle" || phase === "paused");
  enable("back", phase !== "idle" && phase !== "moving");
  enable("continue", phase === "paused");
  enable("send", takesReplies);
  enable("end-input", takesReplies);
  replyLine.readOnly = !takesReplies;
  if (phase === "waiting") replyLine.focus();

  const line = element("status", HTMLElement);
  if (line.textContent !== status) line.textContent = status;
}
