import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readHierarchy } from '../../../src/shared/hierarchy/validate.ts';
import { PREFETCH, WRITEBACK } from '../../../src/sim/llc/access.ts';
import { lru } from '../../../src/sim/policies/baseline/lru.ts';
import { hierarchy } from '../../support/hierarchy.ts';
import { loop, play } from '../../support/llc.ts';
import { programOf, run } from '../../support/random-runs.ts';

/** Plays requests under LRU, and adds the prefetches of its own that the LLC showed to the policy. */
function prefetching(llc, requests, options = {}) {
  const seen = [];
  const observe = (access) => access.kind === PREFETCH && !access.goesUp && seen.push({ ...access });
  const spy = { ...lru, create: (context) => ({ ...lru.create(context, {}), observe }) };
  const result = play(spy, requests, { sets: 64, llc, ...options });
  const counts = result.counts();
  const tally = [counts.llcPrefetchesIssued, counts.llcPrefetchesUsed, counts.llcPrefetchesLate];
  return { ...result, seen, asked: seen.map(({ lineLow }) => lineLow), tally };
}

const sequential = (prefetchDegree, more) => ({ prefetcher: 'sequential', prefetchDegree, ...more });
const stream = (prefetchDegree, more) => ({ prefetcher: 'stream', prefetchDegree, ...more });

test('the sequential prefetcher is triggered by a miss and by the first use of its lines, and by nothing else', () => {
  const { asked, outcomes, tally } = prefetching(sequential(2), [
    10,
    10,
    12,
    12,
    { line: 30, kind: WRITEBACK },
  ]);
  assert.deepEqual(asked, [11, 12, 13, 14]);
  assert.deepEqual(outcomes, [false, true, true, true, false]);
  assert.deepEqual(tally, [4, 1, 0]);
});

test('a prefetch stays in its page, whatever the line size and the sign of the address', () => {
  assert.deepEqual(prefetching(sequential(4), [61]).asked, [62, 63]);
  assert.deepEqual(prefetching(sequential(4), [-3]).asked, [-2, -1]);
  assert.deepEqual(prefetching(sequential(4), [14], { lineSize: 256 }).asked, [15]);
  assert.equal(prefetching(sequential(1), loop(256, 1)).misses, 4);
});

test("a policy sees a prefetch with its trigger's core and PC", () => {
  const [seen] = prefetching(sequential(1), [{ line: 5, core: 1, pc: 77 }], { cores: 2 }).seen;
  assert.deepEqual([seen.lineLow, seen.core, seen.space, seen.pc], [6, 1, 1, 77]);
});

test('a stream starts on its third read, in either direction, and keeps within its distance', () => {
  assert.deepEqual(prefetching(stream(2), [10, 11]).asked, []);
  assert.deepEqual(prefetching(stream(2), [10, 11, 12, 13]).asked, [13, 14, 15, 16]);
  assert.deepEqual(prefetching(stream(2), [5, 4, 3, 2]).asked, [2, 1, 0]);
  assert.deepEqual(prefetching(stream(2), [10, 20, 15, 30, 25]).asked, []);
  assert.equal(prefetching(stream(2), loop(40, 1)).asked.at(-1), 39 + 16);
});

test('each bank follows 32 streams of each core', () => {
  const pages = (count, step = 1, core = 0) =>
    [0, 1, 2].flatMap((place) => loop(count, 1).map((page) => ({ line: 64 * step * page + place, core })));
  const asked = (banks, requests) => prefetching(stream(1, { banks }), requests, { cores: 2 }).asked.length;
  assert.equal(asked(1, pages(32)), 32);
  assert.equal(asked(1, pages(33)), 0);
  assert.equal(asked(3, pages(96)), 96);
  assert.equal(asked(3, pages(33, 3)), 0);
  assert.equal(
    asked(
      1,
      pages(32).flatMap((read) => [read, { ...read, core: 1 }]),
    ),
    64,
  );
});

test("prefetches hold at most half of their bank's miss registers, and the rest are dropped", () => {
  const llc = sequential(8, { mshrs: 12, banks: 2 });
  assert.deepEqual(prefetching(llc, [0, 128, 64], { gap: 10 }).asked, [1, 2, 3, 65, 66, 67]);
  assert.deepEqual(prefetching(llc, [0, 128], { gap: 300 }).asked, [1, 2, 3, 129, 130, 131]);
});

test('a prefetch is late if its line is read before it arrives', () => {
  assert.deepEqual(prefetching(sequential(1), [0, 1], { gap: 200 }).tally, [2, 1, 1]);
  assert.deepEqual(prefetching(sequential(1), [0, 1], { gap: 201 }).tally, [2, 1, 0]);
});

test("L2's prefetches use the LLC's, and are not counted among them", () => {
  const fromL2 = (line) => ({ line, kind: PREFETCH });
  assert.deepEqual(prefetching(sequential(1), [0, fromL2(1), 1]).tally, [2, 1, 0]);
  // Line 63 takes the slot of the unused line 1, and prefetches nothing itself.
  assert.deepEqual(prefetching(sequential(1), [0, fromL2(63), 63], { sets: 1, ways: 1 }).tally, [1, 0, 0]);
});

test('on a whole machine, prefetches read memory, speed up a scan, and delay misses that they do not cover', () => {
  const walk = (llc, stride) => {
    const steps = loop(640, 1).map((i) => ({ loads: [64 * stride * i], reads: [1], writes: [1], gap: 20 }));
    return run(hierarchy({ llc }), [programOf(steps)]).cores[0];
  };
  const scan = walk(sequential(8), 1);
  assert.deepEqual(
    [scan.misses, scan.dramReads, scan.llcPrefetchesUsed, scan.l2PrefetchesIssued],
    [10, 640, 630, 0],
  );
  assert.ok(scan.cycles < 0.6 * walk({}, 1).cycles);
  const sparse = walk(sequential(16), 64);
  assert.deepEqual([sparse.dramReads, sparse.llcPrefetchesUsed], [640 + sparse.llcPrefetchesIssued, 0]);
  assert.ok(sparse.cycles > 1.2 * walk({}, 64).cycles);
});

test('a line proposed for the level below is read, but neither kept nor shown to the policy', () => {
  const proposer = {
    observeRead: (line) => (line === 10 ? 2 : 0),
    proposedStep: (index) => index + 1,
    isProposedBelow: (index) => index,
    observeEviction() {},
  };
  const { asked, outcomes, tally } = prefetching({ prefetcher: 'spp' }, [10, 11, 12], { proposer });
  assert.deepEqual(asked, [11]);
  assert.deepEqual(outcomes, [false, true, false]);
  assert.deepEqual(tally, [2, 1, 0]);
});

test('an exclusive LLC refuses a prefetcher', () => {
  const llc = { inclusion: 'exclusive', prefetcher: 'stream' };
  assert.match(readHierarchy({ llc }).errors['llc.prefetcher'], /exclusive LLC cannot tell/);
  assert.throws(
    () => run(hierarchy({ llc }), [programOf([{ loads: [0] }])]),
    /prefetcher in an exclusive LLC/,
  );
});
