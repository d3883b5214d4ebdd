// What a user does and sees in VS Code. Each action waits until the window is ready for it.
import assert from "node:assert/strict";
import type { Locator, Page } from "playwright-core";
import { briefly, eventually } from "./eventually";

/** Playwright ignores letter case in a plain string, and the editor draws spaces as non-breaking ones. */
export function literally(text: string): RegExp {
  return new RegExp(text.replace(/[^\w\s]/g, "\\$&").replace(/\s+/g, "\\s+"));
}

export class Workbench {
  constructor(readonly page: Page) {}

  get modelStatus(): Locator {
    return this.page.locator('[id="ids-lsp.ids-lsp.ids.model"]');
  }

  get overrideStatus(): Locator {
    return this.page.locator('[id="ids-lsp.ids-lsp.ids.choice"]', { hasText: "Your choice overrides ids-lsp.toml" });
  }

  /** The first editor group, where the IDS file is. */
  get editor(): Locator {
    return this.page.locator(".editor-group-container .editor-instance > .monaco-editor").first();
  }

  /** Lenses may not be drawn until the editor has the focus. */
  get codeLens(): Locator {
    return this.editor.locator(".codelens-decoration a").first();
  }

  get modelEditor(): Locator {
    return this.page.locator('.editor-instance > .monaco-editor[data-uri$=".ifc"]');
  }

  get quickInput(): Locator {
    return this.page.locator(".quick-input-widget .quick-input-box input");
  }

  get okButton(): Locator {
    return this.page.locator(".quick-input-widget").getByRole("button", { name: "OK" });
  }

  get errorNotifications(): Locator {
    return this.page.locator(".notification-list-item:has(.codicon-error)");
  }

  get resultList(): Locator {
    return this.page.locator(".part.panel .customview-tree .monaco-list");
  }

  result(text: string | RegExp): Locator {
    return this.page.locator(".part.panel .customview-tree .monaco-list-row").filter({ hasText: text }).first();
  }

  panelButton(name: string): Locator {
    return this.page.locator(".part.panel").getByRole("button", { name, exact: true });
  }

  tab(name: string): Locator {
    return this.page.locator(".tab", { hasText: name });
  }

  problem(text: string): Locator {
    return this.page.locator(".markers-panel .monaco-list-row").filter({ hasText: text }).first();
  }

  /** Takes "Ln 3" or "Ln 3, Col 1". */
  cursorAt(position: string): Locator {
    return this.page.locator('[id="status.editor.selection"]', { hasText: new RegExp(`${position}\\b`) });
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator(".notification-list-item").filter({ hasText: text }).first();
  }

  async status(text: string | RegExp): Promise<void> {
    await this.modelStatus.filter({ hasText: text }).waitFor();
  }

  async command(title: string): Promise<void> {
    await eventually(async () => {
      await this.openPalette(`>${title}`);
      await this.choice(title).click(briefly);
    });
  }

  /** Lists only the problems that have this code. */
  async filterProblems(code: string): Promise<void> {
    await eventually(async () => {
      await this.command("View: Focus Problems (Errors, Warnings, Infos)");
      await this.page.locator(".part.panel .viewpane-filter input").first().fill(code, briefly);
      await this.problem(code).waitFor(briefly);
    });
  }

  choice(label: string): Locator {
    const name = this.page.locator(".label-name").getByText(label, { exact: true });
    return this.page.locator(".quick-input-list .monaco-list-row").filter({ has: name, visible: true }).first();
  }

  /** Answers a file dialog, which code-server draws as a text box. */
  async enterPath(file: string): Promise<void> {
    // The dialog writes its first path into the box once it has listed that folder.
    await this.okButton.waitFor();
    await this.choice("..").waitFor();
    await this.quickInput.fill(file);
    await eventually(async () => {
      await this.okButton.click(briefly).catch(() => undefined);
      await this.okButton.waitFor({ state: "hidden", ...briefly });
    });
  }

  /** Accepts the name that a dialog for saving proposes, and waits for the message that follows. */
  async saveAs(name: string, message = `is saved as ${name}`): Promise<void> {
    await eventually(async () => assert.ok((await this.quickInput.inputValue()).endsWith(`/${name}`)));
    // VS Code hides a message that is the fourth within 800 ms, and a person would not be that quick.
    await this.page.waitForTimeout(1000);
    await this.clickUntil(this.okButton, this.notification(message));
  }

  /** Puts the cursor of the active editor at an offset of its text. */
  async goTo(text: string, offset: number): Promise<void> {
    const lines = text.slice(0, offset).split("\n");
    const [line, column] = [lines.length, (lines.at(-1)?.length ?? 0) + 1];
    await eventually(async () => {
      await this.openPalette(`:${line}:${column}`);
      await this.page.locator(".quick-input-list").getByText(`Go to line ${line}`).waitFor(briefly);
      await this.page.keyboard.press("Enter");
      await this.page.locator(".monaco-editor.focused").waitFor(briefly);
      await this.cursorAt(`Ln ${line}, Col ${column}`).waitFor(briefly);
    });
  }

  /** Presses a key until the list that it opens offers an entry, and takes that entry. */
  async take(key: string, rows: string, label: string): Promise<void> {
    const row = this.page.locator(`${rows} .monaco-list-row`).filter({ hasText: label, visible: true }).first();
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press(key);
      await row.and(this.page.locator(".focused")).waitFor(briefly);
    });
    await this.page.keyboard.press("Enter");
  }

  /** Clicks until the outcome shows, since a click on something that is just being redrawn is lost. */
  async clickUntil(target: Locator, outcome: Locator): Promise<void> {
    await eventually(async () => {
      // The target may be gone because an earlier click has taken effect after all.
      await target.click(briefly).catch(async (error: unknown) => {
        console.log("A click did not land:", String(error));
        // A tooltip that covers the target stays for as long as the mouse does.
        await this.page.mouse.move(0, 0);
      });
      await outcome.waitFor(briefly);
    });
  }

  /** Unfolds a row of the Results view without going to its place. */
  async unfold(row: Locator): Promise<void> {
    await this.clickUntil(row.locator(".monaco-tl-twistie.collapsed"), row.locator(".collapsible:not(.collapsed)"));
  }

  /** Renames a file or folder that the Explorer shows. */
  async rename(name: string, newName: string): Promise<void> {
    const explorer = this.page.locator(".explorer-folders-view");
    await eventually(async () => {
      await explorer.getByText(name, { exact: true }).click(briefly);
      await this.page.keyboard.press("F2");
      await explorer.locator("input").fill(newName, briefly);
    });
    await this.page.keyboard.press("Enter");
    await explorer.getByText(newName, { exact: true }).waitFor();
  }

  async enlargePanel(pixels = 30): Promise<void> {
    await this.resultList.waitFor();
    const panel = await this.page.locator(".part.panel").boundingBox();
    assert.ok(panel);
    const middle = panel.x + panel.width / 2;
    await this.page.mouse.move(middle, panel.y);
    await this.page.mouse.down();
    await this.page.mouse.move(middle, panel.y - pixels, { steps: 3 });
    await this.page.mouse.up();
  }

  /** Scrolls to the end of the Results view, and clicks the row that is found there. */
  async lastResult(text: string): Promise<void> {
    await eventually(async () => {
      await this.resultList.press("End");
      await this.result(text).waitFor({ timeout: 1000 });
    });
    await this.result(text).click();
  }

  async shows(text: string, editor = this.editor): Promise<void> {
    await editor
      .locator(".view-line")
      .filter({ hasText: literally(text) })
      .first()
      .waitFor();
  }

  /** Presses the button that opens an entity's line in its model. */
  async showLine(row: Locator): Promise<void> {
    await eventually(async () => {
      await row.hover(briefly);
      await row.getByRole("button", { name: "Show Line in Model File" }).click(briefly);
      await this.modelEditor.waitFor(briefly);
    });
  }

  /** Presses a row's copy button until the clipboard holds the text. */
  async copyFrom(row: Locator, text: string): Promise<void> {
    await eventually(async () => {
      await row.hover(briefly);
      await row.getByRole("button", { name: "Copy GlobalId" }).click(briefly);
      assert.equal(await this.page.evaluate(() => navigator.clipboard.readText()), text);
    });
  }

  private async openPalette(text: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.quickInput.fill(text, briefly);
  }
}
