import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SaturatingCounters } from '../../../../src/sim/policies/parts/saturating-counters.ts';

const walk = (options, steps) => {
  const counters = new SaturatingCounters({ count: 2, ...options });
  const seen = steps.map(
    (step) => (counters.add(1, step), `${counters.get(1)}${counters.isHigh(1) ? '*' : ''}`),
  );
  assert.equal(counters.get(0), options.initial ?? 0, 'its neighbour is left alone');
  return seen.join(' ');
};

test('a counter stops at both ends, and is high in the upper half of its range', () => {
  assert.equal(walk({ bits: 2, initial: 1 }, [1, 1, 1, -2, -5, 1]), '2* 3* 3* 1 0 1');
  assert.equal(walk({ bits: 3, signed: true }, [9, -3, -1, -9]), '3* 0* -1 -4');
  assert.equal(walk({ bits: 2, min: -3 }, [-9, 9]), '-3 3*');
  assert.equal(walk({ bits: 31 }, [2 ** 31 - 2, 5]), '2147483646* 2147483647*');
});

test('halving rounds toward 0', () => {
  const counters = new SaturatingCounters({ count: 3, bits: 4, signed: true });
  counters.values.set([7, -7, -1]);
  counters.halve();
  assert.deepEqual([...counters.values], [3, -3, 0]);
});
