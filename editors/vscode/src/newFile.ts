// Starting out: a new file for the user's model, or the example.
import { posix } from "node:path";
import * as vscode from "vscode";
import { pickModels } from "./modelPicker";
import type { Settings } from "./settings";
import { blankDocument, blankLine, isBlank } from "./template";

/** The file is saved before it is opened, since saving an untitled one replaces its editor and ends any snippet. */
export async function newFile(settings: Settings): Promise<void> {
  const active = vscode.window.activeTextEditor?.document.uri;
  const nearby =
    active?.scheme === "file" ? vscode.Uri.joinPath(active, "..") : vscode.workspace.workspaceFolders?.[0]?.uri;
  const choice = await pickModels({
    title: "Which model is the new IDS file for?",
    folder: nearby,
    inUse: [],
    noModels: { label: "Decide later", iconPath: new vscode.ThemeIcon("debug-step-over") },
  });
  if (!choice) return;
  const models = choice.models.map((model) => vscode.Uri.parse(model));
  const file = await askForFile(await suggestedFile(models, nearby));
  if (!file) return;

  const text = blankDocument(posix.parse(file.path).name);
  await vscode.workspace.fs.writeFile(file, new TextEncoder().encode(text));
  await settings.choose(file, models.length > 0 ? choice : undefined);
  const editor = await vscode.window.showTextDocument(file, { preview: false });
  const { document } = editor;
  // The user may have chosen to replace a file that is open.
  if (document.getText() !== text) {
    await editor.edit((edit) => edit.replace(new vscode.Range(0, 0, document.lineCount, 0), text));
    await document.save();
  }
  const { end } = document.lineAt(blankLine).range;
  editor.selection = new vscode.Selection(end, end);
}

/** Beside the model and under its name, since the command line then finds the model too. Never a file that exists. */
async function suggestedFile(models: vscode.Uri[], nearby?: vscode.Uri): Promise<vscode.Uri | undefined> {
  const model = models.length === 1 ? models[0] : undefined;
  const folder = model ? vscode.Uri.joinPath(model, "..") : nearby;
  if (!folder) return undefined;
  const stem = model ? posix.parse(model.path).name : "requirements";
  let file = vscode.Uri.joinPath(folder, `${stem}.ids`);
  for (let number = 2; await exists(file); number++) file = vscode.Uri.joinPath(folder, `${stem}-${number}.ids`);
  return file;
}

async function askForFile(defaultUri?: vscode.Uri): Promise<vscode.Uri | undefined> {
  const file = await vscode.window.showSaveDialog({ title: "New IDS File", defaultUri, filters: { IDS: ["ids"] } });
  if (!file || /\.ids$/i.test(file.path)) return file;
  // The dialog has asked about replacing only the file of the name as it was typed.
  const completed = file.with({ path: `${file.path}.ids` });
  return (await exists(completed)) ? askForFile(completed) : completed;
}

/** Says on the blank line of a file without specifications what to type there. */
export function promptInBlankFiles(): vscode.Disposable {
  const prompt = vscode.window.createTextEditorDecorationType({
    after: {
      contentText: "Type what to check, such as door, wall or space, and press Enter.",
      color: new vscode.ThemeColor("editorGhostText.foreground"),
      fontStyle: "italic",
    },
  });
  const update = () => {
    for (const editor of vscode.window.visibleTextEditors) {
      const { document } = editor;
      if (document.languageId !== "ids") continue;
      const line = isBlankDocument(document) ? document.lineAt(blankLine) : undefined;
      editor.setDecorations(
        prompt,
        line?.isEmptyOrWhitespace ? [new vscode.Range(line.range.end, line.range.end)] : [],
      );
    }
  };
  update();
  return vscode.Disposable.from(
    prompt,
    vscode.window.onDidChangeVisibleTextEditors(update),
    vscode.workspace.onDidChangeTextDocument(update),
  );
}

/** A file that is just begun still lacks a specification. That is its next step, and so shown as no error. */
export function softenInBlankFile(file: vscode.Uri, diagnostics: vscode.Diagnostic[]): vscode.Diagnostic[] {
  const document = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === file.toString());
  if (!document || !isBlankDocument(document)) return diagnostics;
  for (const diagnostic of diagnostics) {
    const { line } = diagnostic.range.start;
    if (line === blankLine - 1 || line === blankLine) diagnostic.severity = vscode.DiagnosticSeverity.Hint;
  }
  return diagnostics;
}

function isBlankDocument(document: vscode.TextDocument): boolean {
  return document.lineCount < 2 * blankLine && isBlank(document.getText());
}

/** Opens the user's own copy of the example, which keeps their edits and survives an update of the extension. */
export async function openExample(context: vscode.ExtensionContext, settings: Settings): Promise<void> {
  const copyOf = (name: string) =>
    vscode.Uri.joinPath(vscode.Uri.file(context.globalStorageUri.fsPath), "example", name);
  for (const name of ["house.ids", "house.ifc"]) {
    if (await exists(copyOf(name))) continue;
    const content = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, "example", name));
    await vscode.workspace.fs.writeFile(copyOf(name), content);
  }
  // The settings of the open folder may name other models.
  await settings.choose(copyOf("house.ids"), { models: [copyOf("house.ifc").toString()] });
  await vscode.window.showTextDocument(copyOf("house.ids"), { preview: false });
  await vscode.commands.executeCommand("ids.showResults");
}

async function exists(file: vscode.Uri): Promise<boolean> {
  try {
    await vscode.workspace.fs.stat(file);
    return true;
  } catch {
    return false;
  }
}
