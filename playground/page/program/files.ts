// Files in and out, and the clipboard.
import { type Draft, MAX_BYTES, newDraft } from "./draft";
import { guessKind, kindOf, KINDS, withKind } from "./kinds";

export async function readFile(file: File): Promise<{ draft: Draft; isLatin1: boolean }> {
  if (file.size > MAX_BYTES) {
    throw new Error(`${file.name} is too large to open. The limit is ${MAX_BYTES >> 20} MiB.`);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const unicode = decodeUnicode(bytes);
  const named = newDraft(file.name, unicode ?? new TextDecoder("latin1").decode(bytes));
  const draft = KINDS.has(kindOf(named)) ? named : withKind(named, guessKind(named.source, ".ws"));
  return { draft, isLatin1: unicode === undefined };
}

/** UTF-16 by its byte order mark, or else UTF-8. */
function decodeUnicode(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export function download(name: string, text: string): void {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  anchor.download = name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

/**
 * Call it before any `await`: WebKit lets a page write only while it handles the click, so the clipboard
 * is handed a promise. Says whether it worked, since browsers allow it only on HTTPS and localhost.
 */
export async function copy(text: Promise<string>): Promise<boolean> {
  const blob = text.then((ready) => new Blob([ready], { type: "text/plain" }));
  // The caller reports a text that fails to come.
  blob.catch(() => undefined);
  try {
    if ("ClipboardItem" in globalThis) await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    else await navigator.clipboard.writeText(await text);
    return true;
  } catch {
    return false;
  }
}
