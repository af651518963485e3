// What a user does on the page. Controls are found by their accessible names.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import type { Locator, Page } from "playwright-core";

export class Visitor {
  constructor(readonly page: Page) {}

  /** Always a full load, also where only the fragment differs. */
  async load(url: string): Promise<void> {
    await this.page.goto("about:blank");
    await this.page.goto(url);
    await this.page.locator("main:not([inert])").waitFor();
  }

  /** Another tab of the same browser, on the same address. */
  async secondTab(): Promise<Visitor> {
    const tab = new Visitor(await this.page.context().newPage());
    await tab.load(this.page.url());
    return tab;
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.page.locator("main:not([inert])").waitFor();
  }

  field(label: string): Locator {
    return this.page.getByLabel(label, { exact: true });
  }

  press(name: string): Promise<void> {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  async pick(label: string): Promise<void> {
    await this.field("Examples and saved programs").selectOption({ label });
  }

  async open(name: string, contents: string | Buffer): Promise<void> {
    await this.field("File to open").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(contents) });
    await this.sees(this.field("Examples and saved programs").locator(":checked"), new RegExp(`^${name.split(".")[0]}`));
  }

  async paste(text: string): Promise<void> {
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.field("Source").press("ControlOrMeta+a");
    await this.field("Source").press("ControlOrMeta+v");
  }

  /** Types at the end of the source's first line. */
  async append(text: string): Promise<void> {
    await this.page.bringToFront();
    await this.field("Source").press("ControlOrMeta+Home");
    await this.keys("End");
    await this.page.keyboard.type(text);
  }

  async keys(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async breakAt(line: number): Promise<void> {
    await this.page.locator(".cm-lineNumbers").getByText(String(line), { exact: true }).click();
  }

  /** Presses a button that moves the program, and waits until it rests somewhere else. */
  async move(button: string): Promise<void> {
    const status = this.page.getByRole("status");
    const before = (await status.textContent()) ?? "";
    await this.press(button);
    await this.sees(status.filter({ hasNotText: before }), /^(?:Paused|Breakpoint|Halted|Fault)/);
  }

  /** The text of the source's line that is marked. */
  async markedLine(): Promise<string> {
    return (await this.field("Source").locator(".linked-line").allTextContents()).join("\n");
  }

  async reply(line: string): Promise<void> {
    await this.status(/Waiting/);
    await this.page.keyboard.type(`${line}\n`);
  }

  /** Runs to the halt, and gives the output. */
  async run(): Promise<string> {
    await this.press("Run");
    await this.status(/Halted/);
    return this.output();
  }

  async output(): Promise<string> {
    return (await this.field("Output").textContent()) ?? "";
  }

  list(name: string): Promise<string[]> {
    return this.field(name).getByRole("listitem").allTextContents();
  }

  /** The source exactly, by way of the clipboard. */
  async source(): Promise<string> {
    await this.page.bringToFront();
    await this.field("Source").press("ControlOrMeta+a");
    await this.field("Source").press("ControlOrMeta+c");
    return this.clipboard();
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async download(): Promise<{ name: string; text: string }> {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.press("Download")]);
    return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") };
  }

  status(pattern: RegExp): Promise<void> {
    return this.sees(this.page.getByRole("status"), pattern);
  }

  notice(pattern: RegExp): Promise<void> {
    return this.sees(this.page.getByRole("alert"), pattern);
  }

  /** Waits for the text, and on failure shows what stood there instead. */
  async sees(place: Locator, pattern: RegExp): Promise<void> {
    try {
      await place.filter({ hasText: pattern }).first().waitFor({ state: "attached" });
    } catch {
      assert.match((await place.allTextContents()).join("\n"), pattern);
    }
  }
}
