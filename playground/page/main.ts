// Starts the page, and binds the ways in and out: links, files and the clipboard.
import { openSearchPanel } from "@codemirror/search";
import type { Program } from "../engine/api";
import { attempt, count, element, messageOf, notify, onClick } from "./dom";
import { toggleBreakpoint } from "./editor/breakpoints";
import { newDraft } from "./program/draft";
import { copy, download, readFile } from "./program/files";
import { kindOf, stemOf, withKind } from "./program/kinds";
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
  const link = toFragment(bench.draft).then((fragment) => new URL(fragment, location.href).href);
  const isCopied = await copy(link);
  field.value = await link;
  field.hidden = false;
  field.select();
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

/** The last program stays in the menu. The new one is saved once something is typed. */
function startAfresh(): void {
  bench.choose(withKind(newDraft("program", ""), kindOf(bench.draft)));
  bench.editor.view.focus();
}

async function compiledProgram(): Promise<Program> {
  const program = await bench.compile();
  if (!program) throw new Error("The source has errors, so there is no program text.");
  return program;
}

bindControls(bench.session);
onClick("share", share);
onClick("new", startAfresh);
onClick("help", () => element("help-dialog", HTMLDialogElement).showModal());
onClick("find", () => void openSearchPanel(bench.editor.view));
onClick("format", () => bench.format());
onClick("open", () => fileInput.click());
fileInput.addEventListener("change", () => attempt(openFile));
onClick("breakpoint", () => toggleBreakpoint(bench.editor.view, bench.editor.view.state.selection.main.head));
onClick("copy", async () => {
  const program = compiledProgram();
  const isCopied = await copy(program.then(({ text }) => text));
  const { letters } = await program;
  notify(isCopied ? `Copied ${count(letters, "letter")}.` : "The browser refused to copy. Use Download.");
});
onClick("download", async () => {
  const { text, dialect } = await compiledProgram();
  download(`${stemOf(bench.draft.name)}.${dialect}`, text);
});
attempt(start);
