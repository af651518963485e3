// What the page's worker calls. `playground/build` writes these files to `engine/pkg/`:
//
//   engine.js, engine.d.ts   `load`, and the types below
//   engine.wasm              everything but Python
//   python.wasm              the same with Python, for names that end in `.py`
//
// Every call is synchronous. A call throws if it has no program or no run to work on. It also throws
// if the browser runs out of memory or of stack, and the engine must then be loaded again.

/** Starts a module from the contents of `engine.wasm` or `python.wasm`. */
export function load(module: BufferSource): Promise<Engine>;

/** An engine holds one compiled program and one run of it. */
export interface Engine {
  /** The first is a greeting. Their includes are found by `compile`. */
  examples(): Example[];
  /** Replaces the program that `start` runs. A run that has begun goes on with its own program. */
  compile(name: string, bytes: Uint8Array, options: CompileOptions): Compilation;
  /** The source as `vvc --fmt` leaves it, or the report of why it cannot be formatted. */
  format(name: string, bytes: Uint8Array): Formatting;

  /** Begins a run of the program compiled last, paused before its first instruction. */
  start(): Progress;
  /** Runs about `steps` instructions. A million take some milliseconds. Call again while `running`. */
  run(steps: number): Progress;
  /**
   * Runs one instruction, or one line of Python. After `running` or `needsInput`, call it again
   * to finish the step.
   */
  step(): Progress;
  /**
   * Runs the rest of the source's line, and whatever it calls. From the library it returns to the
   * source. A program without source lines runs one instruction or one call. Finish it like `step`.
   */
  stepOver(): Progress;
  /** Undoes a step, also after `halted` or `fault`. Input is given back, to be read again. */
  back(): Progress;
  /** Appends to the input, as UTF-8. Include the line feed. */
  giveInput(text: string): void;
  /** After what was given, a read finds the end of input. */
  endInput(): void;
  /** Replaces the breakpoints of this run, by line of the source. Call it after `start`. */
  setBreakpoints(lines: number[]): void;
  view(): View;
}

export interface Example {
  /** A file name, to pass to `compile`. */
  name: string;
  title: string;
  source: string;
}

export interface CompileOptions {
  /** A value of `vvc --from`. Without it, the name and the contents decide. */
  from?: string;
  /** Python keeps its lines, functions and variables, as for `vvi --debug`, and runs more slowly. */
  watch?: boolean;
  /** `-Os` */
  shrink: boolean;
  /** A value of `--target`. A run that halts then has the notes of `vvi` as its message. */
  target?: string;
}

/** Both count from 0. Lines end at line feeds, and columns count UTF-16 units. */
export interface Position {
  line: number;
  column: number;
}

export interface Diagnostic {
  severity: "error" | "warning";
  message: string;
  start: Position;
  end: Position;
}

/** What the letters before `position` decode to, such as `push 72`. */
export interface Hint {
  position: Position;
  text: string;
}

export interface Compilation {
  diagnostics: Diagnostic[];
  /** The errors or warnings as `vvc` prints them, without colour. Empty if there are none. */
  report: string;
  hints: Hint[];
  /** Null after an error. */
  program: Program | null;
}

export type Formatting = { source: string } | { report: string };

export interface Program {
  dialect: "ws" | "vvs";
  /** Spaces, tabs, line feeds and vertical tabs, and nothing else. */
  text: string;
  assembly: string;
  letters: number;
  instructions: Instruction[];
}

/** Lines count from 0. */
export interface Instruction {
  /** Null if it comes from another file, such as the library, and after `-Os`. */
  sourceLine: number | null;
  isLibrary: boolean;
  assemblyLine: number;
  /** Its letters are `text.slice(textStart, textEnd)`. */
  textStart: number;
  textEnd: number;
}

export interface Progress {
  /** `running`: the steps are used up. `paused`: `start`, a step or `back` is done. */
  status: "running" | "paused" | "needsInput" | "breakpoint" | "halted" | "fault";
  /** With `fault`, the report that `vvi` prints. Otherwise null, or a remark to show. */
  message: string | null;
  /** How many UTF-16 units to take off the end of the output so far, before appending `output`. */
  retracted: number;
  /** New output. Bytes that are not UTF-8 become U+FFFD. */
  output: string;
  /** Instructions run so far. */
  steps: number;
}

export interface Place {
  /** An index into `Program.instructions`, or null past the last. */
  instruction: number | null;
  /** For an instruction of another file, the line of the innermost call that the source has made. */
  sourceLine: number | null;
  /** For people, such as `hello.pvvs:3:1`. */
  description: string;
}

export interface Call {
  /** The routine that is called. */
  name: string;
  /** Where the call is, such as `line 7` or `stdio.pvvs:30`. */
  from: string;
  /** Whether the library made it. */
  isLibrary: boolean;
}

/** Both parts are ready to be shown. */
export interface Variable {
  name: string;
  text: string;
}

/** Numbers are decimal text, since they have no bound. Long lists and long numbers are cut. */
export interface View {
  /** The instruction that runs next, or the one that failed. */
  place: Place;
  /** Top first. */
  stack: string[];
  stackDepth: number;
  variables: Variable[];
  variableCount: number;
  /** Cells that are not 0, by rising address. */
  heap: { address: string; value: string }[];
  heapIsCut: boolean;
  /** The calls that have not returned, innermost first. */
  calls: Call[];
  callDepth: number;
}
