// A draft in a URL's fragment. docs/playground.md defines the format, and version 1 must open for ever.
import { type Draft, MAX_BYTES, parseDraft } from "./draft";

/** Browsers refuse URLs not much longer. */
const MAX_FRAGMENT = 1_000_000;

class TooLarge extends Error {}

export async function toFragment(draft: Draft): Promise<string> {
  const json = new Blob([JSON.stringify(draft)]);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const fragment = `#v1=${toBase64Url(new Uint8Array(packed))}`;
  if (json.size > MAX_BYTES || fragment.length > MAX_FRAGMENT) {
    throw new Error("This program is too large for a link. Share it as a file.");
  }
  return fragment;
}

/** Throws an error that is worded for the user. */
export async function fromFragment(fragment: string): Promise<Draft> {
  const [prefix = "", version] = /^#v(\d{1,4})=/.exec(fragment) ?? [];
  if (version !== undefined && version !== "1") {
    throw new Error(`This link has format version ${version}, and this page reads only version 1.`);
  }
  try {
    if (fragment.length > MAX_FRAGMENT) throw new TooLarge();
    if (version === undefined) throw new Error("no version");
    return parseDraft(await inflate(fromBase64Url(fragment.slice(prefix.length))));
  } catch (cause) {
    const fault = cause instanceof TooLarge ? "too large to open" : "damaged. Perhaps it was cut short";
    throw new Error(`This link is ${fault}.`, { cause });
  }
}

function toBase64Url(bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
}

/** Feeds the bytes in pieces and stops at the limit, since a short link can unpack to a gigabyte. */
async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const PIECE = 4096;
  const pieces = new ReadableStream<BufferSource>({
    start(stream) {
      for (let at = 0; at < bytes.length; at += PIECE) stream.enqueue(bytes.subarray(at, at + PIECE));
      stream.close();
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let size = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    size += piece.value.length;
    if (size > MAX_BYTES) {
      await reader.cancel();
      throw new TooLarge();
    }
    text += decoder.decode(piece.value, { stream: true });
  }
  return text + decoder.decode();
}
