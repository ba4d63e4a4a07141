import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pack, unpack } from '../../../src/shared/api/packing.ts';

const copyOf = (data) => unpack(pack(data).buffer);

test('data comes back as it does from JSON', () => {
  const odd = JSON.parse('{"__proto__": {"a": 1}, "constructor": "\\ud800 “é” \\"", "": [], "2": {}}');
  const numbers = [0, -0, 0.1 + 0.2, 2 ** 53 - 1, -5e-324, NaN, Infinity];
  const shapes = [{ a: 1, b: 2 }, { b: 1, a: 2 }, { a: 1 }, { a: undefined, b: null }, {}];
  for (const data of [{ odd, numbers, shapes, gaps: [undefined, true, false, '', '1'] }, 'text', null, []]) {
    assert.deepEqual(copyOf(data), JSON.parse(JSON.stringify(data)));
    assert.equal(JSON.stringify(copyOf(data)), JSON.stringify(data));
  }
});

test('what many items share is sent once', () => {
  const hierarchy = { sizes: Array.from({ length: 100 }, (_, index) => index) };
  const items = Array.from({ length: 1000 }, (_, seed) => ({ hierarchy, warning: 'long '.repeat(50), seed }));
  assert.deepEqual(copyOf(items), items);
  // Four tokens and one number each.
  assert.ok(pack(items).length < 1000 * 24 + 2000);
});
