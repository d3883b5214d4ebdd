import assert from "node:assert/strict";
import { test } from "node:test";
import { pageSize, paginate, type Span } from "../../src/results/pages";

test("a short run is one page", () => {
  assert.deepEqual(paginate({ offset: 0, count: 100 }), { page: { offset: 0, count: 100 }, rest: [] });
});

test("the rest is folded at round numbers", () => {
  assert.deepEqual(paginate({ offset: 0, count: 100_000 }).rest.slice(0, 2), [
    { offset: 100, count: 900 },
    { offset: 1000, count: 1000 },
  ]);
});

test("unfolding everything shows each entity once, in order, with few rows at a time", () => {
  for (const count of [1, 101, 250, 10_000, 10_001, 100_000, 1_234_567]) {
    let next = 0;
    const unfold = (span: Span) => {
      const { page, rest } = paginate(span);
      assert.equal(page.offset, next);
      assert.ok(page.count > 0 && page.count <= pageSize && rest.length <= 100);
      next += page.count;
      rest.forEach(unfold);
    };
    unfold({ offset: 0, count });
    assert.equal(next, count);
  }
});
