import { execFile, type ExecFileException } from "node:child_process";
import { homedir } from "node:os";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";
import { logEntry } from "./log";
import { softenInBlankFile } from "./newFile";
import { serverProgram } from "./paths";
import type { Requests, Status } from "./protocol";
import type { Settings } from "./settings";
import { startFailure } from "./wording";

export const idsDocuments = ["file", "untitled"].map((scheme) => ({ language: "ids", scheme }));

const connectionLost: number[] = [lsp.ErrorCodes.PendingResponseRejected, lsp.ErrorCodes.MessageWriteError];

/** Left to itself, the client would show every line of the server's log as an error. */
function copyToLog(input: NodeJS.ReadableStream, log: vscode.LogOutputChannel): void {
  createInterface({ input }).on("line", (line) => {
    const { level, text } = logEntry(line);
    log[level](text);
  });
}

/** The language server's process and the connection to it. */
export class Server implements vscode.Disposable {
  readonly log = vscode.window.createOutputChannel("IDS", { log: true });
  private readonly statusArrived = new vscode.EventEmitter<Status>();
  readonly onStatus = this.statusArrived.event;
  private readonly stateChanged = new vscode.EventEmitter<void>();
  readonly onDidChangeState = this.stateChanged.event;
  stopped = false;

  private client?: lsp.LanguageClient;
  /** Starts and stops wait for each other, so that there is never a second process. */
  private lastTransition?: Promise<void>;
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    private readonly extensionFolder: string,
    private readonly settings: Settings,
    /** Commands of the server for which a view of the extension stands in. */
    private readonly standIns: Record<string, (uri?: string, specification?: number) => unknown>,
  ) {
    this.subscriptions = [
      this.log,
      this.statusArrived,
      this.stateChanged,
      settings.onDidChange(() => void this.sendSettings()),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (this.lastTransition && event.affectsConfiguration("ids.server.path")) void this.restart();
      }),
      // The server learns only at its start whether the folder is trusted.
      vscode.workspace.onDidGrantWorkspaceTrust(() => {
        if (this.lastTransition) void this.restart();
      }),
    ];
  }

  /** The first call starts the server, so that merely opening an XML file costs nothing. */
  started(): Promise<void> {
    return this.lastTransition ?? this.restart();
  }

  restart(): Promise<void> {
    this.lastTransition = this.stop().then(() => this.start());
    return this.lastTransition;
  }

  async stop(): Promise<void> {
    await this.lastTransition;
    const client = this.client;
    this.client = undefined;
    // A server that does not answer is killed by the client, so the failure needs only a line in the log.
    await client?.dispose().catch((error: unknown) => this.log.warn(String(error)));
  }

  async connection(): Promise<lsp.LanguageClient> {
    await this.started();
    if (!this.client?.isRunning()) throw new Error('The IDS server is not running. Run "IDS: Restart Server".');
    return this.client;
  }

  /** Gives null when the server is gone, also in the meantime, since the status bar tells of that. */
  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method][0],
    token?: vscode.CancellationToken,
  ): Promise<Requests[Method][1]> {
    if (!this.client?.isRunning()) return null;
    try {
      return await (token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params));
    } catch (error) {
      if (error instanceof lsp.ResponseError && connectionLost.includes(error.code)) return null;
      throw error;
    }
  }

  async execute<Answer = unknown>(command: string, ...args: unknown[]): Promise<Answer> {
    const client = await this.connection();
    return (await client.sendRequest(lsp.ExecuteCommandRequest.type, { command, arguments: args })) as Answer;
  }

  private async start(): Promise<void> {
    const setting = vscode.workspace.getConfiguration("ids").get<string | null>("server.path") ?? "";
    let program = setting;
    this.setStopped(false);
    try {
      program = serverProgram(setting, {
        platform: process.platform,
        home: homedir(),
        extensionFolder: this.extensionFolder,
        workspaceFolder: vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath : undefined,
      });
      // Windows looks for a bare name in the working folder first, so that must not be a stranger's project.
      const options = { cwd: homedir() };
      const { stdout } = await promisify(execFile)(program, ["--version"], { ...options, timeout: 60_000 });
      if (!stdout.startsWith("ids-lsp")) throw new Error("it is not the ids-lsp program");
      this.log.info(`Starting ${stdout.trim()} from ${program}`);
      this.client = this.createClient({ command: program, options });
      await this.client.start();
    } catch (error) {
      this.setStopped(true);
      void this.reportFailure(startFailure(program, setting !== "", error as ExecFileException));
    }
  }

  private createClient(executable: lsp.Executable): lsp.LanguageClient {
    const client = new lsp.LanguageClient("ids", "IDS", executable, {
      documentSelector: idsDocuments,
      outputChannel: this.log,
      stdioOptions: { stdout: copyToLog, stderr: copyToLog },
      revealOutputChannelOn: lsp.RevealOutputChannelOn.Never,
      initializationOptions: () => ({ ...this.settings.forServer(), untrustedFolder: !vscode.workspace.isTrusted }),
      middleware: {
        workspace: { configuration: ({ items }) => items.map(() => this.settings.forServer()) },
        handleDiagnostics: (uri, diagnostics, next) => next(uri, softenInBlankFile(uri, diagnostics)),
        executeCommand: (command, args, next): unknown => {
          const standIn = this.standIns[command];
          return standIn ? standIn(...(args as [string?, number?])) : next(command, args);
        },
      },
    });
    client.registerFeature({
      fillClientCapabilities: (capabilities) =>
        (capabilities.experimental = { idsStatus: true, idsTriggerSuggest: true }),
      initialize: () => undefined,
      getState: () => ({ kind: "static" }),
      clear: () => undefined,
    });
    client.onNotification("ids/status", (status: Status) => this.statusArrived.fire(status));
    client.onDidChangeState(({ newState }) => {
      if (client === this.client) this.setStopped(newState !== lsp.State.Running && newState !== lsp.State.Starting);
    });
    return client;
  }

  private async sendSettings(): Promise<void> {
    await this.lastTransition;
    if (!this.client?.isRunning()) return;
    const settings = { ids: this.settings.forServer() };
    await this.client.sendNotification(lsp.DidChangeConfigurationNotification.type, { settings });
  }

  private setStopped(stopped: boolean): void {
    this.stopped = stopped;
    this.stateChanged.fire();
  }

  private async reportFailure(message: string): Promise<void> {
    this.log.error(message);
    const answer = await vscode.window.showErrorMessage(message, "Open Settings", "Try Again");
    if (answer === "Try Again") await this.restart();
    if (answer === "Open Settings") {
      await vscode.commands.executeCommand("workbench.action.openSettings", "ids.server.path");
    }
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions).dispose();
  }
}
