import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Protection } from '../../../../../src/sim/policies/predictive/pdp/protection.ts';

/** The accesses after its own at which a line is first unprotected, for each phase of the step counter. */
function lifetimes(distance, bits) {
  const protection = new Protection(1, 1, bits, 256);
  protection.fitStepTo(distance);
  const seen = Array.from({ length: 64 }, (_, phase) => {
    for (let access = 0; access <= phase; access++) protection.advance(0);
    protection.protect(0, 0, distance, false);
    for (let age = 1; ; age++) {
      protection.advance(0);
      if (protection.unprotected(0) === 0) return age;
    }
  });
  return [Math.min(...seen), Math.max(...seen)];
}

test('8 bits protect a line for exactly its distance', () => {
  for (const distance of [1, 7, 256]) assert.deepEqual(lifetimes(distance, 8), [distance, distance]);
});

test('fewer bits lose up to a step, and never reach the maximum distance', () => {
  assert.deepEqual(lifetimes(64, 3), [56, 64]);
  assert.deepEqual(lifetimes(256, 3), [194, 225]);
});

test("figure 3 of PDP's paper: RPDs are set to 7 and all fall, and the youngest new line goes first", () => {
  const protection = new Protection(1, 4, 8, 256);
  const touch = (way, isReuse) => (protection.advance(0), protection.protect(0, way, 7, isReuse));
  [0, 1, 2, 3].forEach((way) => touch(way, way === 3));
  touch(1, true);
  assert.deepEqual(
    [0, 1, 2, 3].map((way) => protection.remaining(0, way)),
    [2, 6, 4, 5],
  );
  assert.equal(protection.victim(0), 2);
  touch(0, true);
  touch(2, true);
  touch(0, true);
  assert.equal(protection.victim(0), 0);
  for (let access = 0; access < 3; access++) protection.advance(0);
  assert.equal(protection.victim(0), 3);
});
