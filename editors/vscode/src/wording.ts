// The extension's own sentences. Everything about a verdict's cause comes from the server.
import type { Model, Specification } from "./protocol";

export function number(value: number): string {
  return value.toLocaleString("en-US");
}

/** The status bar's text for one or more models, with icons in the editor's `$(name)` form. */
export function statusText(models: Model[]): string {
  const name = models.length === 1 ? (models[0]?.name ?? "") : `${models.length} models`;
  if (models.some((model) => model.state === "loading")) return `$(loading~spin) Loading ${name}`;
  const unreadable = models.filter((model) => model.state === "error").length;
  if (unreadable === models.length) return `$(warning) Cannot read ${name}`;
  const sum = (key: "passed" | "failed" | "skipped") => models.reduce((total, model) => total + model[key], 0);
  const counts = tally({ passed: sum("passed"), failed: sum("failed"), skipped: sum("skipped") });
  if (unreadable > 0) return `$(warning) ${name}: ${counts}, ${unreadable} unreadable`;
  const icon = sum("failed") > 0 ? "error" : sum("skipped") > 0 || sum("passed") === 0 ? "circle-slash" : "pass";
  return `$(${icon}) ${name}: ${counts}`;
}

export function modelSummary(model: Model): string {
  if (model.state === "loading") return "loading…";
  if (model.state === "error") return model.message ?? "cannot be read";
  return tally(model);
}

function tally({ passed, failed, skipped }: Pick<Model, "passed" | "failed" | "skipped">): string {
  const parts = [
    passed > 0 && `${number(passed)} passed`,
    failed > 0 && `${number(failed)} failed`,
    skipped > 0 && `${number(skipped)} skipped`,
  ];
  return parts.filter(Boolean).join(", ") || "no specifications";
}

export function verdict({ status, applicable, passed, failed, message }: Specification): string {
  if (status === "skipped") return "skipped";
  if (applicable === 0) return `${status === "pass" ? "passes" : "fails"}${message ? "" : ", applies to nothing"}`;
  if (status === "fail") return `${number(failed)} of ${number(applicable)} ${failed === 1 ? "fails" : "fail"}`;
  return passed === 1 ? "1 passes" : `all ${number(passed)} pass`;
}

export function startFailure(
  program: string,
  fromSetting: boolean,
  error: { code?: unknown; message: string },
): string {
  const causes: Record<string, string> = {
    ENOENT: "there is no such file",
    EACCES: "it may not be run",
    EPERM: "it may not be run",
  };
  const cause = causes[String(error.code)] ?? error.message.trim().replace(/\s+/g, " ").replace(/\.$/, "");
  const remedy = fromSetting
    ? 'Correct the setting "ids.server.path", or clear it to use the server that comes with the extension.'
    : "Install the extension's .vsix file for this operating system again, and check that no virus scanner blocks it.";
  return `The IDS server "${program}" cannot start: ${cause}. ${remedy}`;
}
