// The little XML that the extension reads itself, because it must act before the server could answer.

const markup =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<(\/?)([\p{L}_][\p{L}\p{N}_:.-]*)(?=[\s/>])(?:"[^"<]*"|'[^'<]*'|[^"'<>])*>/gu;

interface Tag {
  kind: "open" | "close" | "other";
  name: string;
  start: number;
  end: number;
}

/** The snippet that closes a tag after `>` or `</` was typed just before `offset`, if one is missing. */
export function closingSnippet(text: string, offset: number): string | undefined {
  const all = [...tags(text)];
  const unclosed = (name: string) =>
    all.reduce((sum, tag) => sum + (tag.name === name ? { open: 1, close: -1, other: 0 }[tag.kind] : 0), 0) > 0;
  if (text[offset - 1] === ">") {
    const typed = all.find((tag) => tag.end === offset);
    return typed?.kind === "open" && unclosed(typed.name) ? `$0</${typed.name}>` : undefined;
  }
  if (text.slice(offset - 2, offset) !== "</" || all.some((tag) => tag.start < offset && offset < tag.end)) {
    return undefined;
  }
  const name = openElements(all.filter((tag) => tag.end <= offset)).at(-1);
  return name && unclosed(name) ? `${name}${text[offset] === ">" ? "" : ">"}$0` : undefined;
}

/** Whether the root element is `ids`, with any prefix. */
export function hasIdsRoot(text: string): boolean {
  for (const tag of tags(text)) {
    if (tag.name) return /^(.*:)?ids$/.test(tag.name) && /buildingsmart/i.test(text.slice(tag.start, tag.end));
  }
  return false;
}

function openElements(before: Tag[]): string[] {
  const open: string[] = [];
  for (const { kind, name } of before) {
    if (kind === "open") open.push(name);
    if (kind === "close" && open.includes(name)) open.length = open.lastIndexOf(name);
  }
  return open;
}

function* tags(text: string): Generator<Tag> {
  for (const { 0: whole, 1: slash, 2: name = "", index } of text.matchAll(markup)) {
    const kind = !name || whole.endsWith("/>") ? "other" : slash ? "close" : "open";
    yield { kind, name, start: index, end: index + whole.length };
  }
}
