// Times the module and the `vvi` that is named, from source to halt, and checks that they agree.
// @ts-check
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { load } from "./pkg/engine.js";

/** Files of benches/programs, each with its `SIZE`. */
const WORKLOADS = { "fibonacci.vva": 38, "queens.vva": 13, "pi.wsa": 5000 };
const RUNS = 3;
const SLICE_STEPS = 1_000_000;

const [vvi = "vvi"] = process.argv.slice(2);
const engine = await load(readFileSync(new URL("pkg/engine.wasm", import.meta.url)));

/**
 * @param {string} name
 * @param {Uint8Array} source
 */
function runInModule(name, source) {
  const { program, report } = engine.compile(name, source, { shrink: false });
  if (!program) throw new Error(report);
  let progress = engine.start();
  let output = "";
  do {
    progress = engine.run(SLICE_STEPS);
    output += progress.output;
  } while (progress.status === "running");
  if (progress.status !== "halted") throw new Error(`${name}: ${progress.message ?? progress.status}`);
  return output;
}

/**
 * @param {string} name
 * @param {Uint8Array} source
 */
function runInCommand(name, source) {
  const flags = ["--engine", "interp", "--from", name.slice(name.lastIndexOf(".") + 1), "-"];
  return execFileSync(vvi, flags, { input: source, encoding: "utf8" });
}

/** @param {() => string} run */
function fastest(run) {
  const runs = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    return { output: run(), milliseconds: performance.now() - start };
  });
  return runs.reduce((best, next) => (next.milliseconds < best.milliseconds ? next : best));
}

console.log(`| Program | \`vvi --engine interp\` | Module, in Node.js ${process.versions.node} | Ratio |`);
console.log("|---|--:|--:|--:|");
for (const [name, size] of Object.entries(WORKLOADS)) {
  const file = readFileSync(new URL(`../../benches/programs/${name}`, import.meta.url));
  const source = Buffer.concat([Buffer.from(`#define SIZE ${size}\n`), file]);
  const command = fastest(() => runInCommand(name, source));
  const module = fastest(() => runInModule(name, source));
  if (command.output !== module.output) throw new Error(`${name}: the outputs differ`);
  const times = [command, module].map((it) => `${it.milliseconds.toFixed(0)} ms`).join(" | ");
  console.log(`| ${name} | ${times} | ${(module.milliseconds / command.milliseconds).toFixed(2)} |`);
}
