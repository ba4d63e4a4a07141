import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Access } from '../../../../../src/sim/llc/access.ts';
import {
  ReuseDistribution,
  ReuseSampler,
} from '../../../../../src/sim/policies/predictive/pdp/reuse-distances.ts';
import { loop } from '../../../../support/llc.ts';

function measure(tags, { period = 8, step = 1, coreOf = () => 0 } = {}) {
  const distributions = [0, 1].map(() => new ReuseDistribution(256, step));
  const sampler = new ReuseSampler(1, { sampledSets: 1, fifoEntries: 256 / period, period }, distributions);
  for (const tag of tags)
    sampler.observe(Object.assign(new Access(), { tag, core: coreOf(tag) }), true, true);
  return distributions;
}

const used = ({ hits }) => [...hits.keys()].filter((counter) => hits[counter] > 0);

test('a FIFO that takes one access in 8 still measures distances exactly, up to 256', () => {
  for (const distance of [1, 7, 8, 9, 100, 256]) {
    const [distribution] = measure(loop(distance, 16));
    assert.deepEqual(used(distribution), [distance - 1]);
    assert.equal(distribution.total, 2 * distance);
    assert.equal(distribution.hits[distance - 1], Math.floor((15 * distance) / 8));
  }
  assert.deepEqual(used(measure(loop(257, 16))[0]), []);
});

test('with a step of 4, distances 1 to 4 share a counter, and 5 to 8 the next', () => {
  assert.deepEqual(
    [1, 4, 5, 8].flatMap((n) => used(measure(loop(n, 40), { step: 4 })[0])),
    [0, 0, 1, 1],
  );
});

test("each core has its own distribution, of distances that count all cores' accesses", () => {
  const tags = loop(5, 20).flatMap((tag) => [tag, 100]);
  const distributions = measure(tags, { period: 1, coreOf: (tag) => +(tag === 100) });
  assert.deepEqual(distributions.map(used), [[9], [1]]);
});

test('one saturated counter freezes them all until the reset', () => {
  const distribution = new ReuseDistribution(8, 1);
  for (const distance of [...Array(70000).fill(1), 2]) {
    distribution.countAccess();
    distribution.countReuse(distance);
  }
  assert.deepEqual([distribution.hits[0], distribution.hits[1], distribution.total], [65535, 0, 65535]);
  distribution.reset();
  distribution.countReuse(2);
  assert.deepEqual(used(distribution), [1]);
});
