// Spreadsheets in and out.
import * as vscode from "vscode";
import { siblingUri } from "./paths";
import { exportSheetCommand, type ImportedSheet, importSheetCommand } from "./protocol";
import { fileName, offerToShow, whileWriting } from "./saving";
import type { Server } from "./server";

/** Makes an IDS file of a workbook, and lists what there is to say about its cells. */
export class SheetImporter implements vscode.Disposable {
  private findings?: vscode.OutputChannel;

  constructor(private readonly server: Server) {}

  /** The Explorer's menu gives the workbook, and the command palette asks for it. */
  async import(given?: vscode.Uri): Promise<void> {
    const title = "Import spreadsheet";
    const filters = { Spreadsheets: ["xlsx", "xlsm", "xls", "ods", "csv", "tsv", "txt"] };
    const book = given ?? (await vscode.window.showOpenDialog({ title, filters }))?.[0];
    if (!book) return;
    const target = await vscode.window.showSaveDialog({
      title: `Save the IDS of ${fileName(book)}`,
      defaultUri: vscode.Uri.parse(siblingUri(book.toString(), ".ids")),
      filters: { IDS: ["ids"] },
    });
    if (!target) return;
    // The dialog has asked about the target, but not about the further files that a workbook can ask for.
    let result = await this.run(book, target, []);
    if (result.existing.length > 0) {
      if (!(await mayReplace(result.existing))) return;
      result = await this.run(book, target, result.existing);
    }
    await this.show(result);
  }

  private run(book: vscode.Uri, target: vscode.Uri, replaceable: string[]): Thenable<ImportedSheet> {
    const args = [book.toString(), target.toString(), [target.toString(), ...replaceable]];
    return whileWriting(target, () => this.server.execute<ImportedSheet>(importSheetCommand, ...args));
  }

  private async show({ written, notes, summary }: ImportedSheet): Promise<void> {
    const [first] = written;
    if (first) await vscode.window.showTextDocument(vscode.Uri.parse(first), { preview: false });
    this.findings?.clear();
    if (notes.length > 0) {
      this.findings ??= vscode.window.createOutputChannel("IDS Import");
      this.findings.replace([...notes, "", summary, ""].join("\n"));
      this.findings.show(true);
    }
    void (first ? vscode.window.showInformationMessage(summary) : vscode.window.showErrorMessage(summary));
  }

  dispose(): void {
    this.findings?.dispose();
  }
}

async function mayReplace(files: string[]): Promise<boolean> {
  const detail = files.map((file) => fileName(vscode.Uri.parse(file))).join("\n");
  const question = "The workbook makes several IDS files, and these exist already. Replace them?";
  return (await vscode.window.showWarningMessage(question, { modal: true, detail }, "Replace")) !== undefined;
}

/** Asks for a file, and has the server write the document's specifications there. */
export async function exportSheet(server: Server, document: vscode.TextDocument): Promise<void> {
  const source = document.uri.toString();
  const target = await vscode.window.showSaveDialog({
    title: "Export as spreadsheet",
    // Under the document's own name there may be the workbook that it was made of.
    defaultUri: document.isUntitled ? undefined : vscode.Uri.parse(siblingUri(source, "-specifications.xlsx")),
    filters: { "Excel workbook": ["xlsx"] },
  });
  if (!target) return;
  await whileWriting(target, () => server.execute(exportSheetCommand, source, target.toString()));
  void offerToShow(target, `The specifications are saved as ${fileName(target)}.`);
}
