import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Access, WRITEBACK } from '../../../../src/sim/llc/access.ts';
import { multiperspective } from '../../../../src/sim/policies/predictive/multiperspective.ts';
import { mdppOrder } from '../../../../src/sim/policies/predictive/multiperspective/orders.ts';
import { MultiperspectivePredictor } from '../../../../src/sim/policies/predictive/multiperspective/predictor.ts';
import { BIAS, TUNINGS } from '../../../../src/sim/policies/predictive/multiperspective/tunings.ts';
import { geometry, loop, play, storageBits } from '../../../support/llc.ts';
import { hotAndScan, lastHits } from '../../../support/programs.ts';

test("storage at 2 MiB, within the championship's 32 KB", () => {
  // Twelve features have 8-bit indexes, three have one bit, and the bias has none.
  const weights = (12 * 256 + 3 * 2 + 1) * 6;
  const sampler = 80 * 18 * (4 + 16 + (12 * 8 + 3) + 9);
  const [tree, lastMiss, path, selector] = [2048 * 15, 2048, 16 * 22, 11];
  assert.equal(
    storageBits(multiperspective, { sets: 2048, ways: 16 }),
    weights + sampler + tree + lastMiss + path + selector,
  );
  for (const { features } of Object.values(TUNINGS).flatMap(Object.values)) assert.equal(features.length, 16);
});

test('a scan bypasses or goes first, under either tuning and on either order', () => {
  const requests = hotAndScan({ sets: 4, hot: 8, scan: 30, rounds: 60, passes: 2 });
  for (const cores of [1, 2]) {
    for (const tuning of ['plain', 'prefetch']) {
      const run = play(multiperspective, requests, { sets: 4, ways: 16, cores, parameters: { tuning } });
      assert.ok(lastHits(run, 4 * 46) >= 4 * 14, `${cores} ${tuning}: ${lastHits(run, 4 * 46)}`);
    }
  }
});

test('each feature judges by its own associativity', () => {
  const confidence = (depth) => {
    const features = [{ source: BIAS, depth, firstBit: 0, bits: 1, age: 0, mixes: 0 }];
    const predictor = new MultiperspectivePredictor(geometry({ ways: 16 }), {
      ...TUNINGS.oneCore.plain,
      features,
    });
    // Every hit is at depth 5, with five other lines above it.
    for (const tag of loop(6, 20)) predictor.learn(Object.assign(new Access(), { tag }), 0);
    return predictor.confidence(new Access(), 0, false, false);
  };
  assert.deepEqual([confidence(5), confidence(6)], [31, -32]);
});

test('MDPP places a line by the bits on its path, and a promotion turns as few as it can', () => {
  const order = mdppOrder({ sets: 1, ways: 16 });
  order.place(0, 5, 3);
  assert.equal(order.victim(0), 5);
  // Every bit on the path pointed at it, so all are turned.
  order.promote(0, 5);
  assert.equal(order.victim(0), 8);
  // Way 9's own bit points at way 8, which shields it.
  assert.ok(order.isPromoted(0, 9));
  order.promote(0, 9);
  assert.equal(order.victim(0), 8);
  // The middle position leaves way 10 as the victim of its group of four, in the safer quarter of the safer half.
  order.place(0, 10, 2);
  assert.equal(order.victim(0), 0);
  order.place(0, 12, 0);
  order.place(0, 0, 0);
  assert.equal(order.victim(0), 10);
});

test('a write-back that misses stays the next victim', () => {
  const { held } = play(multiperspective, [1, 2, 3, 4, { line: 5, kind: WRITEBACK }, 6], {
    sets: 2,
    ways: 2,
  });
  assert.deepEqual(held(1), [5, 3]);
  assert.deepEqual(
    play(multiperspective, [1, 3, { line: 5, kind: WRITEBACK }, 7], { sets: 2, ways: 2 }).held(1),
    [7, 3],
  );
});
