// The worker: it fetches the engine, and answers the page's requests.
import type { Compilation, Engine, Progress } from "../../engine/api";
import { load } from "../../engine/pkg/engine.js";
import { kindOf } from "../program/kinds";
import type { Reply, Request, Service } from "./protocol";

/** A slice ends after this time or this much output, so that the page can show it and can stop. */
const SLICE_MILLISECONDS = 40;
const SLICE_OUTPUT = 50_000;
const STEPS_BETWEEN_CHECKS = 100_000;

const engines = new Map<string, Engine>();
let compiled: { request: string; engine: Engine; compilation: Compilation } | undefined;

async function engineIn(file: string): Promise<Engine> {
  let engine = engines.get(file);
  if (!engine) {
    const response = await fetch(file);
    if (!response.ok) throw new Error(`fetching ${file} gave status ${response.status}`);
    engine = await load(await response.arrayBuffer());
    engines.set(file, engine);
  }
  return engine;
}

function machine(): Engine {
  if (!compiled) throw new Error("no program is compiled");
  return compiled.engine;
}

function runSlice(): Progress {
  const deadline = performance.now() + SLICE_MILLISECONDS;
  let slice = machine().run(STEPS_BETWEEN_CHECKS);
  while (slice.status === "running" && slice.output.length < SLICE_OUTPUT && performance.now() < deadline) {
    const next = machine().run(STEPS_BETWEEN_CHECKS);
    const kept = slice.output.length - next.retracted;
    slice = {
      ...next,
      retracted: slice.retracted + Math.max(0, -kept),
      output: slice.output.slice(0, Math.max(0, kept)) + next.output,
    };
  }
  return slice;
}

type Answers = {
  [M in keyof Service]: (...parameters: Parameters<Service[M]>) => ReturnType<Service[M]> | Promise<ReturnType<Service[M]>>;
};

const answers: Answers = {
  examples: async () => (await engineIn("engine.wasm")).examples(),
  async compile({ name, source, from, shrink, target }, watch) {
    const request = JSON.stringify([name, source, from, shrink, target, watch]);
    if (compiled?.request !== request) {
      const engine = await engineIn(kindOf({ name, from }) === ".py" ? "python.wasm" : "engine.wasm");
      const options = { from: from || undefined, shrink, target: target || undefined, watch };
      const compilation = engine.compile(name, new TextEncoder().encode(source), options);
      compiled = { request, engine, compilation };
    }
    return compiled.compilation;
  },
  format: async (name, source) => (await engineIn("engine.wasm")).format(name, new TextEncoder().encode(source)),
  start(input, breakpoints) {
    const progress = machine().start();
    machine().giveInput(input);
    machine().setBreakpoints(breakpoints);
    return progress;
  },
  move: (motion) => (motion === "run" ? runSlice() : machine()[motion]()),
  giveInput: (text) => (text === null ? machine().endInput() : machine().giveInput(text)),
  setBreakpoints: (lines) => machine().setBreakpoints(lines),
  view: () => machine().view(),
};

async function answer({ method, parameters }: Request): Promise<Reply> {
  try {
    return { value: await (answers[method] as (...parameters: unknown[]) => unknown)(...parameters) };
  } catch (error) {
    return { error: String(error) };
  }
}

let answered = Promise.resolve();
addEventListener("message", ({ data }: MessageEvent<Request>) => {
  answered = answered.then(async () => postMessage(await answer(data)));
});
