import * as vscode from "vscode";
import { applySourceAction } from "./actions";
import { suggestAtBlanks } from "./blanks";
import { CurrentDocument } from "./current";
import { closeTagsWhileTyping, detectIdsInXml } from "./language";
import { selectModel } from "./modelPicker";
import { newFile, openExample, promptInBlankFiles } from "./newFile";
import { reloadModelCommand, showIn3dCommand, showResultsCommand } from "./protocol";
import { exportReport } from "./report";
import { ResultsView } from "./results/view";
import { Server } from "./server";
import { Settings } from "./settings";
import { exportSheet, SheetImporter } from "./sheets";
import { StatusBar } from "./statusBar";
import { View3d } from "./view3d/view";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const settings = new Settings(context.globalState);
  const server = new Server(context.extensionPath, settings, {
    [showResultsCommand]: (uri, index) => results.show(uri, index),
    [showIn3dCommand]: () => view3d.show(),
  });
  const current = new CurrentDocument(server);
  const view3d: View3d = new View3d(context.extensionUri, server, current);
  const results: ResultsView = new ResultsView(server, current, context.globalState, view3d);
  const importer = new SheetImporter(server);
  running = server;

  const withDocument = (action: (document: vscode.TextDocument) => Promise<unknown>) => () =>
    current.document ? action(current.document) : vscode.window.showInformationMessage("Open an IDS file first.");
  const commands = {
    "ids.selectModel": withDocument((document) => selectModel(document, current.models, settings)),
    "ids.reloadModel": withDocument((document) => server.execute(reloadModelCommand, document.uri.toString())),
    "ids.exportReport": withDocument((document) => exportReport(server, document)),
    "ids.exportFailures": withDocument((document) => exportReport(server, document, "xlsx")),
    "ids.exportSheet": withDocument((document) => exportSheet(server, document)),
    "ids.importSheet": (book: unknown) => importer.import(book instanceof vscode.Uri ? book : undefined),
    "ids.fixAll": withDocument((document) => applySourceAction(server, document, "source.fixAll")),
    "ids.upgrade": withDocument((document) => applySourceAction(server, document, "source.upgrade")),
    "ids.showResults": () => results.show(),
    "ids.newFile": () => newFile(settings),
    "ids.openExample": () => openExample(context, settings),
    "ids.showIn3d": () => view3d.show(),
    "ids.restartServer": () => server.restart(),
    "ids.showLog": () => server.log.show(),
  };

  context.subscriptions.push(
    settings,
    server,
    current,
    results,
    view3d,
    importer,
    new StatusBar(current, settings),
    closeTagsWhileTyping(),
    suggestAtBlanks(),
    detectIdsInXml(),
    promptInBlankFiles(),
    ...Object.entries(commands).map(([id, run]) =>
      vscode.commands.registerCommand(id, (argument: unknown) => reporting(() => run(argument))),
    ),
  );
}

/** Shows a failure as its message alone, where the editor would put up a dialog about the command. */
async function reporting(command: () => unknown): Promise<void> {
  try {
    await command();
  } catch (error) {
    void vscode.window.showErrorMessage(error instanceof Error ? error.message : String(error));
  }
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
