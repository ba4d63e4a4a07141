import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ReplacementHistory } from '../../../../../src/sim/policies/cost-aware/vip/replacement-history.ts';

const line = (tag, set = 0, space = 0) => ({ set, tag, space });

function table() {
  const decisions = [];
  const decided = (...decision) => decisions.push(decision);
  const history = new ReplacementHistory({
    cacheSets: 8,
    entries: 4,
    ways: 2,
    tagBits: 6,
    threshold: 150,
    decided,
  });
  return { history, decisions, earn: (tag, value) => history.credit(line(tag), value, history.version) };
}

test('a pair is decided by a lead of the threshold, and then frees its entry', () => {
  const { history, decisions, earn } = table();
  history.record(line(1), 2, 0, 70);
  history.record(line(3), 4, 0, 71);
  assert.equal(history.hasRoom(0), false);
  earn(1, 100);
  earn(2, 249);
  assert.deepEqual(decisions, []);
  earn(2, 1);
  earn(3, 150);
  assert.deepEqual(decisions, [
    [70, false],
    [71, true],
  ]);
  assert.equal(history.hasRoom(0), true);
  assert.equal(history.follows(line(1)), false);
});

test('a request that came before a pair earns nothing for it', () => {
  const { history, decisions } = table();
  const { version } = history;
  history.record(line(1), 2, 0, 70);
  history.credit(line(1), 150, version);
  assert.deepEqual(decisions, []);
});

test('partial tags tell sets and address spaces apart, and alias beyond their width', () => {
  const { history } = table();
  history.record(line(1), 2, 0, 70);
  // Two of the six bits are the rest of the cache's index.
  const followed = [line(1), line(1, 2), line(1, 0, 1), line(1 + 8), line(1 + 16)].map((other) =>
    history.follows(other),
  );
  assert.deepEqual(followed, [true, false, false, false, true]);
});
