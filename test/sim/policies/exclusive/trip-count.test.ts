import assert from 'node:assert/strict';
import { test } from 'node:test';
import { nrf } from '../../../../src/sim/policies/exclusive/nrf.ts';
import { dipTcAge, tcAge, tcUcAge, tcUcRank } from '../../../../src/sim/policies/exclusive/trip-count.ts';
import { geometryOf } from '../../../../src/sim/policies/geometry.ts';
import { defaultValues } from '../../../../src/sim/policies/parameters.ts';
import { TcAgeDuel } from '../../../../src/sim/policies/exclusive/trip-count/observers.ts';
import { geometry } from '../../../support/llc.ts';
import { hierarchy } from '../../../support/hierarchy.ts';
import { exclusiveBench, loopAgainstStream } from '../../../support/inclusion.ts';

/** A set in 8 observes, and another always bypasses. */
const SAMPLES = { samples: 128 };

test("storage is Table 1's 89.8 Kbit", () => {
  const machine = hierarchy({ l2: { size: 512 << 10 }, llc: { size: 2 << 20, inclusion: 'exclusive' } });
  const values = { ...defaultValues(tcUcAge.parameters), bypass: true };
  assert.equal(tcUcAge.storageBits(geometryOf(machine, 1), values), (24 + 64 + 1.5) * 1024 + 320);
});

test('NRF unmarks the other ways at the fill that marks the last', () => {
  const llc = exclusiveBench(nrf);
  for (const line of [0, 1, 2, 3, 4, 5, 6]) llc.offer(line);
  assert.deepEqual(llc.held(), [4, 5, 6, 3]);
  // Line 6 marked the last way, so the next round passes over it and not over line 3.
  for (const line of [7, 8, 9]) llc.offer(line);
  assert.deepEqual(llc.held(), [7, 8, 6, 9]);
});

for (const [name, fields] of [
  ['recalled', { tripCount: 1 }],
  ['of code', { holdsCode: true }],
]) {
  test(`under TC-AGE a line ${name} outlasts two generations of first trips`, () => {
    const llc = exclusiveBench(tcAge, { ways: 2 });
    llc.offer(0, fields);
    for (const line of [1, 2, 3]) llc.offer(line);
    assert.deepEqual(llc.held(), [0, 3]);
    llc.offer(4);
    assert.deepEqual(llc.held(), [4, 3]);
  });
}

test('DIP+TC-AGE inserts at age 0 against thrashing, and at age 1 when lines return soon', () => {
  const run = (policy, lineAt) => {
    const llc = exclusiveBench(policy, { sets: 64, parameters: { ...SAMPLES, selectorBits: 6 } });
    for (let step = 0; step < 6000; step++) llc.visit(lineAt(step));
    return { ...llc.counts(), ...llc.cache.counters() };
  };
  const thrashing = (step) => step % (8 * 64);
  assert.equal(run(tcAge, thrashing).hits, 0);
  assert.ok(run(dipTcAge, thrashing).hits > 1000);
  assert.equal(run(dipTcAge, thrashing).ageZeroWins, 1);
  const eachTwice = (step) => 128 * Math.floor(step / 256) + (step % 128);
  assert.equal(run(dipTcAge, eachTwice).ageZeroWins, 0);
});

/** The loop's lines are used twice in L2, and the stream's once. */
function streamed(policy, parameters = {}, fields = {}) {
  return loopAgainstStream(policy, {
    parameters: { ...SAMPLES, selectorBits: 6, ...parameters },
    loop: { useCount: 2 },
    stream: { useCount: 1, ...fields },
  });
}

test('bypass keeps a loop that TC-AGE loses to a stream, and never drops code', () => {
  assert.equal(streamed(tcAge).hitRate, 0);
  const bypassing = streamed(tcAge, { bypass: true });
  // The observers are an eighth of the sets, and still lose it.
  assert.equal(bypassing.hitRate, 7 / 8);
  assert.equal(bypassing.cache.counters().bypassWins, 1);
  assert.equal(streamed(tcAge, { bypass: true }, { holdsCode: true }).counts().bypasses, 0);
});

test('the duel turns bypassing off where formula 1 would drop live lines', () => {
  // Every line returns once, and is dead on its second trip. Both trips are put in one bin.
  const llc = exclusiveBench(tcAge, { sets: 64, parameters: { ...SAMPLES, bypass: true, selectorBits: 6 } });
  for (let step = 0; step < 8000; step++)
    llc.visit(128 * Math.floor(step / 256) + (step % 128), { tripCount: 0 });
  assert.ok(llc.counts().bypasses > 0);
  assert.equal(llc.cache.counters().bypassWins, 0);
});

/**
 * Teaches an observer, with `[use count, lines, of which recalled]`. Then offers the other set a first trip of each
 * of some use counts, and returns them in the order in which recalled lines push them out.
 */
function evictionOrder(policy, lessons, useCounts, parameters = {}) {
  const shape = { sets: 2, ways: 64 };
  const llc = exclusiveBench(policy, { ...shape, parameters });
  const observer = new TcAgeDuel(geometry(shape), { samples: 0, selectorBits: 1 }).isObserver(0, 0) ? 0 : 1;
  const other = 1 - observer;
  let line = 1000 + observer;
  for (const [useCount, lines, recalled] of lessons) {
    for (let count = 0; count < lines; count++, line += 2) {
      llc.offer(line, { useCount });
      if (count < recalled) llc.request(line);
    }
  }
  for (const useCount of useCounts) llc.offer(2 * useCount + other, { useCount });
  const order = new Set();
  for (line = 5000 + other; order.size < useCounts.length; line += 2) {
    llc.offer(line, { tripCount: 1 });
    for (const useCount of useCounts)
      if (!llc.held(other).includes(2 * useCount + other)) order.add(useCount);
  }
  return [...order];
}

test('TC-UC-AGE gives age 0 to a bin with more than x dead lines for each live one', () => {
  const lessons = [
    [1, 4, 4],
    [2, 14, 2],
  ];
  assert.deepEqual(evictionOrder(tcUcAge, lessons, [1, 2], { x: 4 }), [2, 1]);
  assert.deepEqual(evictionOrder(tcUcAge, lessons, [1, 2], { x: 8 }), [1, 2]);
});

test('TC-UC-RANK orders the first trips by their live lines, and TC-UC-AGE does not', () => {
  const lessons = [
    [1, 9, 9],
    [2, 3, 3],
    [3, 6, 6],
  ];
  assert.deepEqual(evictionOrder(tcUcRank, lessons, [1, 2, 3]), [2, 3, 1]);
  assert.deepEqual(evictionOrder(tcUcAge, lessons, [1, 2, 3]), [1, 2, 3]);
});

test('an unused prefetch gets age 0 when its bin rarely hits, and prefetchAge otherwise (section 3.4)', () => {
  assert.deepEqual(evictionOrder(tcUcAge, [[0, 9, 0]], [1, 0]), [0, 1]);
  assert.deepEqual(evictionOrder(tcUcAge, [[0, 9, 9]], [0, 1]), [1, 0]);
  assert.deepEqual(evictionOrder(tcUcAge, [[0, 9, 9]], [0, 1], { prefetchAge: 1 }), [0, 1]);
});
