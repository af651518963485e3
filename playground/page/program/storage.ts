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

export function createdAt(key: string): Date {
  return new Date(Number(key.slice(PREFIX.length)));
}

/** Where one tab saves its open draft. It never writes over what another tab has put there. */
export class Slot {
  /** What the key held when this tab last read or wrote it. */
  #known: string | null;
  #hasWritten = false;

  /** An example or a link has no `key` until it is changed. */
  constructor(public key?: string) {
    this.#known = key === undefined ? null : localStorage.getItem(key);
  }

  /** Whether another tab has changed the draft under this key. */
  get isTaken(): boolean {
    return this.key !== undefined && localStorage.getItem(this.key) !== this.#known;
  }

  /** Whether work of this tab is now in no entry. */
  get isOverwritten(): boolean {
    return this.#hasWritten && this.#known !== null && this.isTaken;
  }

  /** Moves to a new key if this one is taken. A draft with nothing in it is deleted. */
  save(draft: Draft): void {
    try {
      const key = this.key === undefined || this.isTaken ? unusedKey() : this.key;
      const json = draft.source === "" && draft.input === "" ? null : JSON.stringify(draft);
      if (json === null) localStorage.removeItem(key);
      else localStorage.setItem(key, json);
      [this.key, this.#known, this.#hasWritten] = [key, json, true];
      sessionStorage.setItem(LAST, key);
      localStorage.setItem(LAST, key);
    } catch (cause) {
      throw new Error("The browser's storage is full or switched off, so a reload would lose this text.", { cause });
    }
  }
}

function unusedKey(): string {
  let time = Date.now();
  while (localStorage.getItem(PREFIX + time) !== null) time++;
  return PREFIX + time;
}

function read(key: string): Saved[] {
  try {
    return [{ key, draft: parseDraft(localStorage.getItem(key) ?? "") }];
  } catch {
    return [];
  }
}
