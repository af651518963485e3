// Passes the calls of `api.d.ts` to the WebAssembly module, as JSON in its memory.
// @ts-check

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(len: number) => number} reserve
 * @property {(jsonLen: number) => number} answer
 * @property {() => number} reply_len
 */

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** @type {typeof import("./api.js").load} */
export async function load(module) {
  const { instance } = await WebAssembly.instantiate(module);
  const wasm = /** @type {Exports} */ (/** @type {unknown} */ (instance.exports));

  /**
   * The memory may grow in any call, which ends every earlier view of it.
   * @param {number} address
   * @param {number} len
   */
  const bytesAt = (address, len) => new Uint8Array(wasm.memory.buffer, address >>> 0, len);

  /**
   * @template Reply
   * @param {string | object} request
   * @param {Uint8Array} [file]
   * @returns {Reply}
   */
  function ask(request, file = new Uint8Array()) {
    const json = encoder.encode(JSON.stringify(request));
    const len = json.length + file.length;
    const message = bytesAt(wasm.reserve(len), len);
    message.set(json);
    message.set(file, json.length);
    const address = wasm.answer(json.length);
    /** @type {{ Ok: Reply } | { Err: string }} */
    const reply = JSON.parse(decoder.decode(bytesAt(address, wasm.reply_len())));
    if ("Err" in reply) throw new Error(reply.Err);
    return reply.Ok;
  }

  return {
    examples: () => ask("examples"),
    compile: (name, bytes, options) => ask({ compile: { name, ...options } }, bytes),
    format: (name, bytes) => ask({ format: { name } }, bytes),
    start: () => ask("start"),
    run: (steps) => ask({ run: Math.min(Math.ceil(steps), 2 ** 32 - 1) }),
    step: () => ask("step"),
    stepOver: () => ask("stepOver"),
    back: () => ask("back"),
    giveInput: (text) => ask("giveInput", encoder.encode(text)),
    endInput: () => ask("endInput"),
    setBreakpoints: (lines) => ask({ setBreakpoints: lines }),
    view: () => ask("view"),
  };
}
