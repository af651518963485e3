// The user's own drafts, in local storage. Each has its own key, so that opening a link, an example
// or a file never overwrites one.
import { type Draft, parseDraft } from "./draft";

const PREFIX = "whitespace-playground/draft/";
const LAST = "whitespace-playground/last";

export interface Saved {
  key: string;
  draft: Draft;
}

/** Newest first. Empty where the browser forbids storage. */
export function savedDrafts(): Saved[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.sort().reverse().flatMap(read);
  } catch {
    return [];
  }
}

/** The draft that this tab changed last, or else that any tab did. */
export function lastSaved(): Saved | undefined {
  const all = savedDrafts();
  if (all.length === 0) return undefined;
  const last = sessionStorage.getItem(LAST) ?? localStorage.getItem(LAST);
  return all.find(({ key }) => key === last) ?? all[0];
}

export function newKey(): string {
  return PREFIX + Date.now();
}

export function createdAt(key: string): Date {
  return new Date(Number(key.slice(PREFIX.length)));
}

/** A draft with nothing in it is deleted. */
export function save(key: string, draft: Draft): void {
  try {
    if (draft.source === "" && draft.input === "") localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify(draft));
    localStorage.setItem(LAST, key);
    sessionStorage.setItem(LAST, key);
  } catch (cause) {
    throw new Error("The browser's storage is full or switched off, so a reload would lose this text.", { cause });
  }
}

function read(key: string): Saved[] {
  try {
    return [{ key, draft: parseDraft(localStorage.getItem(key) ?? "") }];
  } catch {
    return [];
  }
}
