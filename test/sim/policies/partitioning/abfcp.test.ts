import assert from 'node:assert/strict';
import { test } from 'node:test';
import { lru } from '../../../../src/sim/policies/baseline/lru.ts';
import { abfcp, abfcpBfmon, abfcpNew } from '../../../../src/sim/policies/partitioning/abfcp.ts';
import { FarMissAllocator } from '../../../../src/sim/policies/partitioning/abfcp/far-miss-allocator.ts';
import {
  FAR_MISSES,
  FarMissMonitor,
} from '../../../../src/sim/policies/partitioning/abfcp/far-miss-monitor.ts';
import { loop, play, storageBits } from '../../../support/llc.ts';
import { interleave, uniform } from '../../../support/workloads.ts';

/** Each core's row is far misses, LRU hits, hits and accesses. */
function moved(estimator, quotas, rows) {
  const result = Int32Array.from(quotas);
  new FarMissAllocator(quotas.length, 16, estimator).moveOneWay(Int32Array.from(rows.flat()), 0, result);
  return [...result];
}

test('the old estimator rewards far misses alone, and the new one only with LRU hits', () => {
  const rows = [
    [200, 5, 0, 250],
    [40, 20, 0, 100],
    [80, 30, 0, 120],
    [8, 2, 0, 20],
  ];
  assert.deepEqual(moved('old', [4, 4, 4, 4], rows), [5, 3, 5, 3]);
  assert.deepEqual(moved('new', [4, 4, 4, 4], rows), [3, 5, 5, 3]);
});

test('a core gives up neither its last way nor one to itself, and a tie moves nothing', () => {
  assert.deepEqual(
    moved(
      'old',
      [7, 1, 8],
      [
        [99, 0, 0, 0],
        [0, 0, 0, 0],
        [0, 5, 0, 0],
      ],
    ),
    [8, 1, 7],
  );
  assert.deepEqual(
    moved(
      'old',
      [8, 8],
      [
        [10, 9, 0, 0],
        [0, 5, 0, 0],
      ],
    ),
    [8, 8],
  );
});

test('BFMON draws a falling trapezoid and a triangle', () => {
  const allocator = new FarMissAllocator(2, 8, 'old');
  allocator.rebuildCurves(Int32Array.of(32, 10, 100, 0, 32, 40, 100, 0), 0, Int32Array.of(4, 4));
  assert.deepEqual([...allocator.curves], [40, 30, 20, 10, 14, 10, 6, 2, 30, 20, 10, 40, 14, 10, 6, 2]);
});

test('tags 0x03 and 0x23 alias in a 5-bit filter, and not in an 8-bit one', () => {
  const farMisses = (bits) => {
    const monitor = new FarMissMonitor(1, bits, 8);
    monitor.evicted(0, 0x03);
    monitor.missed(0, 0x23);
    return monitor.counts[FAR_MISSES];
  };
  assert.deepEqual([farMisses(5), farMisses(8)], [1, 0]);
});

test('counters saturate, halve and reset', () => {
  const monitor = new FarMissMonitor(1, 5, 3);
  for (let i = 0; i < 20; i++) monitor.count(0, FAR_MISSES);
  const after = (ageing) => (monitor.age(ageing), monitor.counts[FAR_MISSES]);
  assert.deepEqual([monitor.counts[FAR_MISSES], after('halve'), after('reset')], [7, 3, 0]);
});

const run = (policy, requests, parameters = {}, sets = 1) =>
  play(policy, requests, {
    sets,
    ways: 8,
    cores: 2,
    parameters: { epochCycles: 100_000, filterBits: 12, ...parameters },
  });

test('each form moves ways from a stream to a core that can use them', () => {
  const requests = interleave(loop(2000, 1), uniform(8, 2000));
  for (const policy of [abfcp, abfcpNew, abfcpBfmon]) {
    const llc = run(policy, requests);
    assert.deepEqual(llc.cache.counters(), { 'ways.core0': 1, 'ways.core1': 7 }, policy.id);
    assert.ok(llc.hits > 1.5 * run(policy, requests, { epochCycles: 1e12 }).hits, policy.id);
    assert.ok(llc.hits > 1.5 * run(lru, requests).hits, policy.id);
  }
});

test('BFMON moves several ways in one epoch, and the original one', () => {
  const requests = interleave(loop(60, 1), uniform(8, 60));
  assert.deepEqual(
    [abfcp, abfcpBfmon].map((policy) => run(policy, requests).cache.counters()['ways.core1']),
    [5, 7],
  );
});

test('a thrashing core deceives the old estimator, and not the new one', () => {
  const requests = interleave(loop(12, 150), uniform(8, 1800));
  assert.deepEqual(
    [abfcp, abfcpNew].map((policy) => run(policy, requests).cache.counters()['ways.core0'] > 3),
    [true, false],
  );
});

test('a partition for each set serves opposite needs, which a uniform or a sampled one cannot', () => {
  // Each core reuses eight lines of its own set, and streams through the other.
  const program = (own) => uniform(8, 1500, own + 1).flatMap((line, i) => [2 * line + own, 2 * i + 1 - own]);
  const hits = (parameters) => run(abfcp, interleave(program(0), program(1)), parameters, 2).hits;
  for (const parameters of [{ scope: 'uniform' }, { samples: 1 }, { samples: 1, groupSampling: true }]) {
    assert.ok(hits({}) > 1.4 * hits(parameters));
  }
});

test('the storage is that of Table 4.2', () => {
  const shape = { sets: 4096, ways: 16, cores: 4 };
  assert.deepEqual([storageBits(abfcp, shape), storageBits(abfcpNew, shape)], [1_048_576, 297_984]);
});
