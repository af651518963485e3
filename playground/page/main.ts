// Starts the page, and binds the ways in and out: links, files and the clipboard.
import type { Program } from "../engine/api";
import { attempt, count, element, messageOf, notify, onClick } from "./dom";
import { toggleBreakpoint } from "./editor/breakpoints";
import { newDraft } from "./program/draft";
import { copy, download, readFile } from "./program/files";
import { stemOf } from "./program/kinds";
import { fromFragment, toFragment } from "./program/link";
import { lastSaved } from "./program/storage";
import { bindControls } from "./run/controls";
import { Workbench } from "./workbench";

const bench = new Workbench();
const fileInput = element("file", HTMLInputElement);

async function start(): Promise<void> {
  let failure = "";
  try {
    bench.picker.examples = await bench.client.call("examples");
  } catch (error) {
    failure = messageOf(error);
  }
  const saved = lastSaved();
  const [greeting] = bench.picker.examples;
  bench.open(saved?.draft ?? (greeting ? newDraft(greeting.name, greeting.source) : bench.draft), saved?.key);
  notify(failure);
  addEventListener("hashchange", () => attempt(openLink));
  try {
    await openLink();
  } finally {
    document.querySelector("main")?.removeAttribute("inert");
  }
}

/** Only shows the program. Nothing but the user's own Run or Step starts it. */
async function openLink(): Promise<void> {
  if (location.hash === "") return;
  bench.open(await fromFragment(location.hash));
  notify("This program comes from a link. Press Run to start it.");
}

async function share(): Promise<void> {
  const field = element("link", HTMLInputElement);
  field.value = new URL(await toFragment(bench.draft), location.href).href;
  field.hidden = false;
  field.select();
  const isCopied = await copy(field.value);
  notify(`${isCopied ? "The link is copied" : "Copy the link above"}. It holds the source and the input.`);
}

async function openFile(): Promise<void> {
  const file = fileInput.files?.[0];
  // Emptied, so that choosing the same file again is a change too.
  fileInput.value = "";
  if (!file) return;
  const { draft, isLatin1 } = await readFile(file);
  bench.open(draft);
  bench.keep();
  if (isLatin1) notify(`${file.name} is not UTF-8, so it is read as Latin-1. Check the text of its strings.`);
}

async function compiledProgram(): Promise<Program> {
  const program = await bench.compile();
  if (!program) throw new Error("The source has errors, so there is no program text.");
  return program;
}

bindControls(bench.session);
onClick("share", share);
onClick("open", () => fileInput.click());
fileInput.addEventListener("change", () => attempt(openFile));
onClick("breakpoint", () => toggleBreakpoint(bench.editor.view, bench.editor.view.state.selection.main.head));
onClick("copy", async () => {
  const { text, letters } = await compiledProgram();
  notify((await copy(text)) ? `Copied ${count(letters, "letter")}.` : "The browser refused to copy. Use Download.");
});
onClick("download", async () => {
  const { text, dialect } = await compiledProgram();
  download(`${stemOf(bench.draft.name)}.${dialect}`, text);
});
attempt(start);
