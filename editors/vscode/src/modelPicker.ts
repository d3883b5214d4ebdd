import { posix } from "node:path";
import * as vscode from "vscode";
import type { Choice } from "./choices";
import { uriKey } from "./paths";
import type { Model } from "./protocol";
import type { Settings } from "./settings";

const modelName = /\.ifc(zip)?$/i;
const modelGlob = "**/*.{[iI][fF][cC],[iI][fF][cC][zZ][iI][pP]}";
const maxModelsListed = 500;
const searchMilliseconds = 10_000;

interface Item extends vscode.QuickPickItem {
  /** May ask further questions, and gives nothing when the user leaves one of them. */
  choose?: () => Choice | Promise<Choice | undefined>;
}

/** Asks which models the document is checked against, and remembers the answer. */
export async function selectModel(document: vscode.TextDocument, inUse: Model[], settings: Settings): Promise<void> {
  const uri = document.isUntitled ? await saveFirst(document) : document.uri;
  if (!uri) return;
  const forget = {
    label: "Forget my choice",
    description: "Follow the settings, or use the model with this file's name",
    iconPath: new vscode.ThemeIcon("discard"),
  };
  const choice = await pickModels({
    title: `Check ${posix.basename(uri.path)} against`,
    folder: vscode.Uri.joinPath(uri, ".."),
    inUse: inUse.flatMap((model) => (model.uri && model.state !== "error" ? [uriKey(model.uri)] : [])),
    noModels: settings.choice(uri) && forget,
  });
  if (choice) await settings.choose(uri, choice.models.length > 0 ? choice : undefined);
}

async function saveFirst(document: vscode.TextDocument): Promise<vscode.Uri | undefined> {
  const question = "Save this IDS file first, so that its model can be remembered.";
  const answer = await vscode.window.showInformationMessage(question, { modal: true }, "Save");
  return answer ? vscode.workspace.save(document.uri) : undefined;
}

interface Question {
  title: string;
  /** Where to look first. */
  folder?: vscode.Uri;
  inUse: string[];
  /** A last item, which chooses no models. */
  noModels?: vscode.QuickPickItem;
}

export async function pickModels(question: Question): Promise<Choice | undefined> {
  const options = { title: question.title, placeHolder: "Select an IFC model", matchOnDescription: true };
  const item = await vscode.window.showQuickPick(items(question), options);
  return item?.choose?.();
}

async function items(question: Question): Promise<Item[]> {
  const { folder, inUse, noModels } = question;
  const models = [...new Set([...inUse, ...(await nearbyModels(folder)).map(String)])];
  const items: Item[] = models.map((model) => ({
    ...describe(model),
    iconPath: new vscode.ThemeIcon(inUse.includes(model) ? "check" : "file"),
    choose: () => ({ models: [model] }),
  }));
  items.push({ label: "", kind: vscode.QuickPickItemKind.Separator });
  if (models.length > 1) {
    items.push(
      {
        label: "All models, as one project",
        description: `One verdict for each specification, on the ${models.length} models of this list`,
        iconPath: new vscode.ThemeIcon("layers"),
        choose: () => ({ models, federated: true }),
      },
      {
        label: "Several models…",
        description: "Tick some of this list",
        iconPath: new vscode.ThemeIcon("checklist"),
        choose: () => tickModels(question, models),
      },
    );
  }
  items.push({
    label: "Browse…",
    description: "Choose one or several models from any folder",
    iconPath: new vscode.ThemeIcon("folder-opened"),
    alwaysShow: true,
    choose: () => browse(folder),
  });
  if (noModels) items.push({ ...noModels, choose: () => ({ models: [] }) });
  return items;
}

function describe(model: string): vscode.QuickPickItem {
  const uri = vscode.Uri.parse(model);
  const relative = vscode.workspace.asRelativePath(uri);
  const name = posix.basename(uri.path);
  return { label: name, description: relative === name ? undefined : relative };
}

async function tickModels({ title, inUse }: Question, models: string[]): Promise<Choice | undefined> {
  const ticked = await vscode.window.showQuickPick(
    models.map((model) => ({ ...describe(model), model, picked: inUse.includes(model) })),
    { title, placeHolder: "Tick the models, then press Enter", matchOnDescription: true, canPickMany: true },
  );
  return askHowToCheck(ticked?.map(({ model }) => model) ?? []);
}

async function browse(folder?: vscode.Uri): Promise<Choice | undefined> {
  const files = await vscode.window.showOpenDialog({
    title: "Select IFC models",
    defaultUri: folder,
    canSelectMany: true,
    filters: { "IFC models": ["ifc", "ifczip", "IFC", "IFCZIP", "ifcZIP"], "All files": ["*"] },
  });
  return askHowToCheck(files?.map(String) ?? []);
}

async function askHowToCheck(models: string[]): Promise<Choice | undefined> {
  if (models.length === 0) return undefined;
  if (models.length === 1) return { models };
  const ways = [
    { label: "As one project", detail: "What a specification requires may be in any of the models", federated: true },
    { label: "Each on its own", detail: "Every model must meet every specification", federated: false },
  ];
  const way = await vscode.window.showQuickPick(ways, { title: `Check the ${models.length} models` });
  return way && { models, federated: way.federated };
}

/** The models beside the document, then those anywhere in the workspace. */
async function nearbyModels(folder?: vscode.Uri): Promise<vscode.Uri[]> {
  const [beside, inWorkspace] = await Promise.all([folder ? modelsIn(folder) : [], modelsInWorkspace()]);
  const byPath = (a: vscode.Uri, b: vscode.Uri) => a.path.localeCompare(b.path, undefined, { numeric: true });
  return [...beside.sort(byPath), ...inWorkspace.sort(byPath)];
}

async function modelsIn(folder: vscode.Uri): Promise<vscode.Uri[]> {
  const entries = await vscode.workspace.fs.readDirectory(folder).then(undefined, () => []);
  return entries
    .filter(([name, type]) => modelName.test(name) && (type & vscode.FileType.File) !== 0)
    .map(([name]) => vscode.Uri.joinPath(folder, name));
}

/** A huge network folder must not keep "Browse…" from the user, so the search is given up after a while. */
async function modelsInWorkspace(): Promise<vscode.Uri[]> {
  const search = new vscode.CancellationTokenSource();
  const timer = setTimeout(() => search.cancel(), searchMilliseconds);
  const found = await vscode.workspace
    .findFiles(modelGlob, undefined, maxModelsListed, search.token)
    .then(undefined, () => []);
  clearTimeout(timer);
  return found;
}
