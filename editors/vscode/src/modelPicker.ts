import { posix } from "node:path";
import * as vscode from "vscode";
import type { Settings } from "./settings";

const modelName = /\.ifc(zip)?$/i;
const modelGlob = "**/*.{[iI][fF][cC],[iI][fF][cC][zZ][iI][pP]}";
const mostModelsListed = 500;
const searchMilliseconds = 10_000;

interface Choice extends vscode.QuickPickItem {
  models?: () => Thenable<vscode.Uri[] | undefined>;
}

/** Asks which model the document is checked against, and remembers the answer. */
export async function selectModel(document: vscode.TextDocument, settings: Settings): Promise<void> {
  const uri = document.isUntitled ? await saveFirst(document) : document.uri;
  if (!uri) return;
  const choice = await vscode.window.showQuickPick(choices(uri, settings.chosenModels(uri)), {
    title: `Check ${posix.basename(uri.path)} against`,
    placeHolder: "Select an IFC model",
    matchOnDescription: true,
  });
  const models = await choice?.models?.();
  if (models) await settings.chooseModels(uri, models);
}

async function saveFirst(document: vscode.TextDocument): Promise<vscode.Uri | undefined> {
  const question = "Save this IDS file first, so that its model can be remembered.";
  const answer = await vscode.window.showInformationMessage(question, { modal: true }, "Save");
  return answer ? vscode.workspace.save(document.uri) : undefined;
}

async function choices(document: vscode.Uri, chosen: string[]): Promise<Choice[]> {
  const folder = vscode.Uri.joinPath(document, "..");
  const found = (await nearbyModels(folder)).map(String);
  const listed = [...new Set([...chosen, ...found])].map((model): Choice => {
    const uri = vscode.Uri.parse(model);
    const relative = vscode.workspace.asRelativePath(uri);
    const name = posix.basename(uri.path);
    return {
      label: name,
      description: relative === name ? undefined : relative,
      iconPath: new vscode.ThemeIcon(chosen.includes(model) ? "check" : "file"),
      models: () => Promise.resolve([uri]),
    };
  });
  const browse: Choice = {
    label: "Browse…",
    description: "Choose one or several models from any folder",
    iconPath: new vscode.ThemeIcon("folder-opened"),
    alwaysShow: true,
    models: () =>
      vscode.window.showOpenDialog({
        title: "Select IFC models",
        defaultUri: folder,
        canSelectMany: true,
        filters: { "IFC models": ["ifc", "ifczip", "IFC", "IFCZIP", "ifcZIP"], "All files": ["*"] },
      }),
  };
  const forget: Choice = {
    label: "Forget my choice",
    description: "Follow the settings, or use the model with this file's name",
    iconPath: new vscode.ThemeIcon("discard"),
    models: () => Promise.resolve([]),
  };
  const separator = { label: "", kind: vscode.QuickPickItemKind.Separator };
  return [...listed, separator, browse, ...(chosen.length > 0 ? [forget] : [])];
}

/** The models beside the document, then those anywhere in the workspace. */
async function nearbyModels(folder: vscode.Uri): Promise<vscode.Uri[]> {
  const [entries, inWorkspace] = await Promise.all([
    vscode.workspace.fs.readDirectory(folder).then(undefined, () => []),
    modelsInWorkspace(),
  ]);
  const beside = entries
    .filter(([name, type]) => modelName.test(name) && (type & vscode.FileType.File) !== 0)
    .map(([name]) => vscode.Uri.joinPath(folder, name));
  const byPath = (a: vscode.Uri, b: vscode.Uri) => a.path.localeCompare(b.path, undefined, { numeric: true });
  return [...beside.sort(byPath), ...inWorkspace.sort(byPath)];
}

/** A huge network folder must not keep "Browse…" from the user, so the search is given up after a while. */
async function modelsInWorkspace(): Promise<vscode.Uri[]> {
  const search = new vscode.CancellationTokenSource();
  const timer = setTimeout(() => search.cancel(), searchMilliseconds);
  const found = await vscode.workspace
    .findFiles(modelGlob, undefined, mostModelsListed, search.token)
    .then(undefined, () => []);
  clearTimeout(timer);
  return found;
}
