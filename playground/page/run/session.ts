// One run at a time. The page asks the worker for each slice, so output never outruns the display,
// and to stop is to ask no more.
import type { Place, Program, Progress } from "../../engine/api";
import { count, element, messageOf, showReport } from "../dom";
import { forThePage } from "../program/advice";
import type { Client } from "../worker/client";
import type { Motion } from "../worker/protocol";
import { type Commands, type Phase, showPhase } from "./controls";
import { showMachine } from "./machine";
import { Output } from "./output";

/** A motion that prints this much is paused. */
const FLOOD = 1_000_000;
/** A motion that lasts this long gets a reminder of Stop. */
const RUNAWAY_MILLISECONDS = 3000;

export interface Subject {
  /** Null if the source has errors. `watch` is for a run that will be stepped through. */
  compile(watch: boolean): Promise<Program | null>;
  input(): string;
  breakpoints(): number[];
  showPlace(place: Place | undefined): void;
}

export class Session implements Commands {
  readonly #output = new Output();
  readonly #fault = element("fault", HTMLElement);
  readonly #notes = element("notes", HTMLElement);
  #phase: Phase = "idle";
  /** Aborted when the run is dropped, so that its late answers are ignored. */
  #run = new AbortController();
  #stopping = false;
  /** What a reply resumes. */
  #motion: Motion = "run";
  /** Replies that the program has not asked for yet. */
  #replies: (string | null)[] = [];
  /** A terminal echoes for Whitespace, and VVhitespace programs echo for themselves. */
  #echoes = false;

  constructor(
    private readonly client: Client,
    private readonly subject: Subject,
  ) {}

  /** Drops the run, since its program has changed. Its output stays. */
  reset(): void {
    if (this.#phase === "moving") this.client.interrupt("move");
    this.#run.abort();
    this.#run = new AbortController();
    this.#replies = [];
    showReport(this.#fault, "");
    showReport(this.#notes, "");
    showMachine(undefined, false);
    this.subject.showPlace(undefined);
    this.#enter("idle", "Ready.");
  }

  clear(): void {
    this.reset();
    this.#output.clear();
  }

  run(): Promise<void> {
    return this.#begin("run");
  }

  step(): Promise<void> {
    return this.#phase === "idle" ? this.#begin("step") : this.#move("step");
  }

  stepOver(): Promise<void> {
    return this.#phase === "idle" ? this.#begin("step") : this.#move("stepOver");
  }

  back(): Promise<void> {
    return this.#move("back");
  }

  resume(): Promise<void> {
    return this.#move("run");
  }

  stop(): void {
    this.#stopping = true;
    this.client.interrupt();
    if (this.#phase === "waiting") this.#enter("paused", "Stopped while waiting for input.");
  }

  async reply(line: string | null): Promise<void> {
    this.#replies.push(line);
    if (this.#phase === "waiting") await this.#move(this.#motion);
  }

  async updateBreakpoints(): Promise<void> {
    if (this.#phase !== "idle") await this.client.call("setBreakpoints", this.subject.breakpoints());
  }

  #begin(motion: "run" | "step"): Promise<void> {
    this.clear();
    this.#motion = motion;
    return this.#work("Compiling…", async (dropped) => {
      const program = await this.subject.compile(motion === "step" || this.subject.breakpoints().length > 0);
      dropped.throwIfAborted();
      if (!program) return this.#enter("idle", "The source has errors.");
      this.#echoes = program.dialect === "ws";
      const started = await this.client.call("start", this.subject.input(), this.subject.breakpoints());
      dropped.throwIfAborted();
      if (motion === "step") return this.#settle(started, dropped);
      this.#enter("moving", "Running…");
      await this.#drive("run", dropped);
    });
  }

  #move(motion: Motion): Promise<void> {
    return this.#work("Running…", (dropped) => this.#drive(motion, dropped));
  }

  async #work(status: string, task: (dropped: AbortSignal) => Promise<void>): Promise<void> {
    const dropped = this.#run.signal;
    this.#stopping = false;
    this.#enter("moving", status);
    try {
      await task(dropped);
    } catch (error) {
      if (dropped.aborted) return;
      this.#enter("idle", messageOf(error));
    }
  }

  async #drive(motion: Motion, dropped: AbortSignal): Promise<void> {
    this.#motion = motion;
    const began = performance.now();
    let printed = 0;
    for (;;) {
      const progress = await this.client.call("move", motion);
      dropped.throwIfAborted();
      this.#output.retract(progress.retracted);
      this.#output.append(progress.output);
      printed += progress.output.length;

      if (progress.status === "needsInput" && this.#replies.length > 0) {
        await this.#giveReply();
        dropped.throwIfAborted();
      } else if (progress.status !== "running" || this.#stopping) {
        return this.#settle(progress, dropped);
      } else if (printed >= FLOOD) {
        const message = "It has printed over a million characters. Continue lets it go on.";
        return this.#settle({ ...progress, message }, dropped);
      } else {
        const isLong = performance.now() - began > RUNAWAY_MILLISECONDS;
        this.#enter("moving", isLong ? "Still running. If it is in an endless loop, press Stop." : "Running…");
      }
    }
  }

  #giveReply(): Promise<void> {
    const line = this.#replies.shift() ?? null;
    if (line !== null && this.#echoes) this.#output.echo(line);
    return this.client.call("giveInput", line);
  }

  /** Shows where and why the program has come to rest. */
  async #settle({ status, steps, message }: Progress, dropped: AbortSignal): Promise<void> {
    const view = await this.client.call("view");
    dropped.throwIfAborted();
    if (status === "needsInput" && this.#replies.length > 0) return this.#drive(this.#motion, dropped);
    showReport(this.#fault, status === "fault" ? forThePage(message ?? "") : "");
    showReport(this.#notes, status === "halted" ? (message ?? "") : "");
    const isUndisturbed = this.#motion === "run" && (status === "halted" || status === "needsInput");
    showMachine(view, !isUndisturbed);
    this.subject.showPlace(isUndisturbed ? undefined : view.place);

    const after = `after ${count(steps, "step")}`;
    const where = `at ${view.place.description}, ${after}.`;
    const outcomes: Record<Progress["status"], [Phase, string]> = {
      running: ["paused", `Stopped ${where}`],
      paused: ["paused", `Paused ${where}`],
      breakpoint: ["paused", `Breakpoint ${where}`],
      needsInput: ["waiting", "Waiting for your reply."],
      halted: ["ended", `Halted ${after}.`],
      fault: ["ended", `Fault ${where}`],
    };
    const [phase, outcome] = outcomes[status];
    this.#enter(phase, message && phase !== "ended" ? `${outcome} ${message}` : outcome);
  }

  #enter(phase: Phase, status: string): void {
    this.#phase = phase;
    showPhase(phase, status);
  }
}
