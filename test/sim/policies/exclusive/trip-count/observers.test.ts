import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CLEAN_VICTIM } from '../../../../../src/sim/llc/access.ts';
import { defaultValues } from '../../../../../src/sim/policies/parameters.ts';
import {
  OBSERVER_PARAMETERS,
  Observers,
} from '../../../../../src/sim/policies/exclusive/trip-count/observers.ts';
import { geometry } from '../../../../support/llc.ts';

function observing(shape, changes = {}) {
  const observers = new Observers(geometry(shape), { ...defaultValues(OBSERVER_PARAMETERS), ...changes });
  const setsOf = (core) => [...Array(shape.sets).keys()].filter((set) => observers.watch({ set, core }));
  return { observers, setsOf };
}

const victim = (set, core = 0) => ({ set, core, kind: CLEAN_VICTIM, tripCount: 0, useCount: 1 });

test('16 sets in 1,024 observe, or 4 for each thread (sections 3.1 and 3.5)', () => {
  assert.equal(observing({ sets: 2048, ways: 16 }).setsOf(0).length, 32);
  const { setsOf } = observing({ sets: 8192, ways: 16, cores: 4 });
  assert.equal(setsOf(2).length, 32);
  assert.equal(new Set([0, 1, 2, 3].flatMap(setsOf)).size, 128);
});

test('each bank halves its own counters after 256 allocations', () => {
  for (const halving of ['observers', 'all']) {
    const { observers, setsOf } = observing({ sets: 2048, ways: 16 }, { halving });
    const [first, last] = [setsOf(0)[0], setsOf(0).at(-1)];
    const allocate = (set, times) => Array.from({ length: times }, () => observers.allocated(victim(set), 0));
    const dead = (set) => observers.binsFor(victim(set)).deadLessLive.get(1);
    allocate(last, 100);
    allocate(first, 200);
    allocate(first + 1, 56);
    assert.deepEqual([dead(first), dead(last)], [halving === 'all' ? 100 : 200, 100]);
    allocate(first, 56);
    assert.equal(dead(first), halving === 'all' ? 156 : 127);
  }
});

test('a thread learns only from its own lines in its own observers, unless threadAware is off', () => {
  const learnt = (threadAware) => {
    const { observers } = observing({ sets: 2048, ways: 16, cores: 2 }, { threadAware });
    for (let set = 0; set < 2048; set++) observers.allocated(victim(set, 1), 0);
    return [0, 1].map((core) => observers.binsFor(victim(0, core)).deadLessLive.get(1));
  };
  assert.deepEqual(learnt(true), [0, 8]);
  assert.deepEqual(learnt(false), [32, 32]);
});
