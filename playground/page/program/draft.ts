// What the user works on: the unit that is saved, shared and compiled.

export interface Draft {
  /** A file name. Its extension gives the kind of source. */
  name: string;
  source: string;
  /** A value of `vvc --from`, or empty. */
  from: string;
  shrink: boolean;
  /** A value of `--target`, or empty. */
  target: string;
  input: string;
}

/** The most that a file or an unpacked link may hold, so that the editors stay quick. */
export const MAX_BYTES = 4 << 20;

export function newDraft(name: string, source: string): Draft {
  return { name, source, from: "", shrink: false, target: "", input: "" };
}

/** Reads a draft from JSON of unknown origin, or throws. Unknown fields are ignored. */
export function parseDraft(json: string): Draft {
  const fields = JSON.parse(json) as Record<string, unknown>;
  const { name, source, from = "", shrink = false, target = "", input = "" } = fields;
  if (
    typeof name !== "string" ||
    typeof source !== "string" ||
    typeof from !== "string" ||
    typeof shrink !== "boolean" ||
    typeof target !== "string" ||
    typeof input !== "string" ||
    name.length > 255
  ) {
    throw new Error("a field is missing or of the wrong type");
  }
  return { name, source, from, shrink, target, input };
}
