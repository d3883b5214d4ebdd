export const pageSize = 100;

export interface Span {
  offset: number;
  count: number;
}

/**
 * How a run of entities is shown: the first page at once, and the rest as at most a hundred folded runs.
 * So any entity of a huge model is a few clicks away, and no more than a page is fetched for a click.
 */
export function paginate({ offset, count }: Span): { page: Span; rest: Span[] } {
  let step = pageSize;
  while (count > step * 100) step *= 10;
  const page = { offset, count: Math.min(count, pageSize) };
  const rest: Span[] = [];
  const end = offset + count;
  for (let start = offset + page.count; start < end;) {
    const next = Math.min(end, (Math.floor(start / step) + 1) * step);
    rest.push({ offset: start, count: next - start });
    start = next;
  }
  return { page, rest };
}
