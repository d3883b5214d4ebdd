// The extension's own words. Those of a verdict, a tally or a cause come from the server.
import type { Entity, Model, Specification, Status, Summary } from "./protocol";

const maxNameLength = 42;

/** How a verdict looks. Only "pass" is green. */
export type Sign = "pass" | "fail" | "doubt" | "unchecked";

export function specificationSign({ state, warnings, unchecked }: Specification): Sign {
  if (state === "fail") return "fail";
  if (state === "uncertain" || warnings.length > 0 || unchecked.length > 0) return "doubt";
  return state === "pass" ? "pass" : "unchecked";
}

export function summarySign({ passed, failed, uncertain, partial, empty, skipped }: Summary): Sign {
  if (failed > 0) return "fail";
  if (uncertain > 0 || partial > 0) return "doubt";
  return passed > 0 && empty === 0 && skipped === 0 ? "pass" : "unchecked";
}

export const signIcons = { pass: "pass", fail: "error", doubt: "warning", unchecked: "circle-slash" } as const;

export function number(value: number): string {
  return value.toLocaleString("en-US");
}

/** The status bar's text for one or more models, with icons in the editor's `$(name)` form. */
export function statusText(status: Status): string {
  const { models, summary } = status;
  const name = modelsName(status);
  if (models.some((model) => model.state === "loading")) return `$(loading~spin) Loading ${name}`;
  const unreadable = models.filter((model) => model.state === "error").length;
  if (unreadable === models.length) return `$(warning) Cannot read ${name}`;
  if (unreadable > 0) return `$(warning) ${name} (${unreadable} unreadable): ${tally(summary)}`;
  const icon = models.some((model) => model.stale) ? "history" : signIcons[summarySign(summary)];
  // Room is short, and beside a failure the icon needs no explaining.
  return `$(${icon}) ${name}: ${summary.failed > 0 ? summary.text : tally(summary)}`;
}

/** The server has put "(stale)" into the name of a single model. */
export function modelsName({ models, federation }: Status): string {
  const [first] = models;
  if (first && models.length === 1) return first.name;
  const stale = models.some((model) => model.stale) ? " (stale)" : "";
  return `${models.length} models${federation ? " as one project" : ""}${stale}`;
}

export function modelSummary(model: Model): string {
  if (model.state === "loading") return "loading…";
  if (model.state === "error") return model.message ?? "cannot be read";
  return model.stale ? `${tally(model.summary)} before the file changed` : tally(model.summary);
}

export function tally({ text, partial }: Summary): string {
  return partial > 0 ? `${text}; subtypes unchecked in ${number(partial)}` : text;
}

/** "A101 (Foyer)". A long name loses its middle, so that it leaves room for the cause. */
export function entityName({ name, longName }: Pick<Entity, "name" | "longName">): string {
  const letters = Array.from(name ?? "");
  if (letters.length > maxNameLength) letters.splice((maxNameLength * 2) / 3, letters.length - maxNameLength + 1, "…");
  const short = letters.join("");
  if (!longName || longName === name) return short;
  return short ? `${short} (${longName})` : longName;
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
