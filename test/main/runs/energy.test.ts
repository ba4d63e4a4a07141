import assert from 'node:assert/strict';
import { test } from 'node:test';
import { energyOf } from '../../../src/main/runs/energy.ts';
import { changedFields, withFields } from '../../../src/shared/hierarchy/hierarchy.ts';
import { isVictim } from '../../../src/sim/llc/access.ts';
import { llcEvents } from '../../../src/sim/metrics/energy.ts';
import { mixedProgram, runner, smallMachine } from '../../support/policy-runs.ts';
import { policyNamed } from '../../support/random-runs.ts';

const near = (actual, expected) =>
  assert.ok(Math.abs(actual / expected - 1) < 1e-9, `${actual} for ${expected}`);
const COUNTS = { cycles: 4000, hits: 60, misses: 40, writebacks: 10, fills: 35, bypasses: 7 };
const core = { ...COUNTS, dramReads: 40, dramWrites: 8, bypassedWrites: 2 };

test('events are priced as the dissertation’s tables have them, and leakage over the longest window', () => {
  const machine = withFields({ 'llc.size': 8 * 2 ** 20 });
  const energy = energyOf([core, { cycles: 1000 }], machine, { needs: { pcs: true }, counters: {} });
  // 110 requests, of which 68 hit. 35 fills, and 6 dirty victims. 4,000 cycles are 1,000 ns.
  assert.deepEqual(energy.llc.events, { tag: 145, data: 109, predictor: 110 });
  near(energy.llcNj, 145 * 0.0389 + 109 * 1.3148 + 110 * 0.000126232 + 1000 * 3.5502);
  assert.deepEqual([energy.dramNj, energy.caveats, energy.l1], [240, [], undefined]);
});

test('a deduplicated LLC and a bypassing L1 have prices of their own', () => {
  const deduplicated = { counters: { hashCollisions: 0 } };
  const { llcNj } = energyOf([{ ...core, hashLookups: 30, merges: 5 }], withFields({}), deduplicated);
  near(llcNj, 150 * 0.1225 + 114 * 0.8793 + 30 * 0.0234 + 1000 * 2.9278);
  assert.equal(energyOf([core], withFields({}), deduplicated), null);

  const unit = { ...core, l1Hits: 100, privateMisses: 100, l1Bypasses: 58 };
  const gpu = withFields({ processor: 'gpu' });
  const { l1Nj, llc } = energyOf([unit], gpu, { needs: { gpu: true, pcs: true }, counters: {} });
  near(l1Nj, 242 * (0.0017867 + 0.106434) + 200 * 0.000126232 + 8 * 1000 * 0.00772904);
  assert.equal(llc.predictorNj, 0);
});

test('a price is in no key, and the defaults say which size they are for', () => {
  const priced = withFields({ 'energy.dataNj': 0.5 });
  assert.deepEqual(changedFields(priced), {});
  assert.deepEqual(energyOf([core], priced, { counters: {} }).caveats, []);
  assert.match(energyOf([core], withFields({}), { counters: {} }).caveats[0], /8 MiB, not 1 MiB/);
});

test('the events derived from a run’s counts are those that its policy saw', () => {
  const shapes = [
    {},
    { llc: { inclusion: 'exclusive' }, l2: { prefetcher: 'next-line' } },
    { llc: { prefetcher: 'sequential' }, l2: { prefetcher: 'stream' } },
    { translation: { placement: 'random' }, l1d: { size: 256, ways: 2, prefetcher: 'champsim-next-line' } },
  ];
  for (const shape of shapes) {
    const seen = { tag: 0, data: 0, predictor: 0 };
    const create = ({ lines }) => ({
      observe: () => seen.tag++,
      hit: () => seen.data++,
      bypass: (access) => access.lineLow % 5 === 0,
      victim: (access) => access.lineLow % lines.ways,
      // A line that a read takes up from an exclusive LLC has been read already.
      evict(access, way) {
        if (!shape.llc?.inclusion || isVictim(access))
          seen.data += lines.dirty[access.set * lines.ways + way];
      },
      fill: () => (seen.tag++, seen.data++),
    });
    const machine = smallMachine(shape);
    const { cores } = runner(machine, [mixedProgram()])({ ...policyNamed('lru'), create });
    assert.deepEqual(llcEvents(cores, machine, false), seen, JSON.stringify(shape));
  }
});
