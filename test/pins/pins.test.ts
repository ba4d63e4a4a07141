import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compare, measure, readPins } from './pins.ts';

test('no number has moved without its revision, and every run is pinned', async () => {
  const { unannounced, stale } = compare(readPins(), await measure());
  assert.equal(unannounced.length, 0, unannounced.join('\n'));
  assert.equal(stale.length, 0, `Run "npm run pin":\n${stale.join('\n')}`);
});

test('only a revision that a run depends on excuses a moved number, and a new count needs none', () => {
  const state = (numbers, { revision = 1, engine = 1, reader = 1 } = {}) => ({
    revisions: { engine, reader },
    runs: { run: { guards: ['engine'], revision, numbers } },
  });
  const faults = (...now) =>
    Object.values(compare(state({ misses: 5 }), state(...now))).map((list) => list.length);
  assert.deepEqual(faults({ misses: 5, walks: 2 }), [0, 0]);
  assert.deepEqual(faults({ misses: 6 }), [1, 0]);
  assert.deepEqual(faults({}), [1, 0]);
  assert.deepEqual(faults({ misses: 6 }, { reader: 2 }), [1, 1]);
  assert.deepEqual(faults({ misses: 6 }, { revision: 2 }), [0, 1]);
  assert.deepEqual(faults({ misses: 6 }, { engine: 2 }), [0, 1]);
});
