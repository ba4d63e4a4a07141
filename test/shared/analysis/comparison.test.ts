import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Comparison } from '../../../src/shared/analysis/comparison.ts';
import { METRICS, metricById } from '../../../src/shared/analysis/metrics.ts';
import { madeUpGrid, madeUpResult as run, numbered } from '../../support/results.ts';

const round = (value) => value && Number(value.toFixed(4));
const rowsOf = (comparison, metric) => comparison.summary(metricById(metric)).rows;
const means = (comparison, metric) => rowsOf(comparison, metric).map(({ mean }) => round(mean?.value));

const results = [
  run({ workload: 'a', policy: 'lru', ipcs: [1], mpki: 10 }),
  run({ workload: 'a', policy: 'ship', ipcs: [2], mpki: 2 }),
  run({ workload: 'b', policy: 'lru', ipcs: [0.25], mpki: 30 }),
  run({ workload: 'b', policy: 'ship', ipcs: [2], mpki: 18 }),
];

test('speedups take the geometric mean, and MPKI the arithmetic', () => {
  const comparison = new Comparison(results);
  assert.deepEqual(means(comparison, 'speedup'), [1, 4]);
  assert.deepEqual(means(comparison, 'mpki'), [20, 10]);
  assert.deepEqual(means(comparison, 'missReduction'), [0, 60]);
});

test('another baseline inverts the speedups, even when a filter hides it', () => {
  assert.deepEqual(means(new Comparison(results, { baseline: { policy: 'ship' } }), 'speedup'), [0.25, 1]);
  const filtered = new Comparison(results, {
    baseline: { policy: 'ship' },
    filters: { policies: ['lru'], workloads: ['a'] },
  });
  assert.deepEqual(means(filtered, 'speedup'), [0.5]);
});

test("a mix's speedup is the ratio of weighted speedups", () => {
  const alone = [2, 0.5];
  const mix = [run({ ipcs: [1, 0.25], alone }), run({ policy: 'ucp', ipcs: [1, 0.5], alone })];
  assert.deepEqual(means(new Comparison(mix), 'speedup'), [1, 1.5]);
});

test('means cover only the workloads that every series has, and say so', () => {
  const comparison = new Comparison([...results, run({ workload: 'a', policy: 'dip', ipcs: [1.5] })]);
  assert.deepEqual(means(comparison, 'speedup'), [1, 2, 1.5]);
  assert.match(comparison.summary(metricById('speedup')).notes.join(), /only the 1 of 2 workloads/);
});

test('a series for which a metric is never defined leaves the other means whole', () => {
  const prefetching = ['a', 'b'].map((workload, at) =>
    run({ workload, hierarchy: 'stream', metrics: { l2PrefetchAccuracy: [0.5, 0.7][at] } }),
  );
  const comparison = new Comparison([results[0], results[2], ...prefetching]);
  assert.deepEqual(means(comparison, 'l2PrefetchAccuracy'), [undefined, 60]);
  assert.match(
    comparison.summary(metricById('l2PrefetchAccuracy')).notes.join(),
    /no value for "lru, reference"/,
  );
});

test('a missing baseline gives no speedup, and the reason', () => {
  const comparison = new Comparison(results, { baseline: { policy: 'opt' } });
  assert.deepEqual(means(comparison, 'speedup'), [undefined, undefined]);
  assert.match(comparison.summary(metricById('speedup')).notes[0], /needs results of the baseline, opt/);
});

test('each hierarchy has its own baseline, unless one is fixed for all', () => {
  const sizes = [
    run({ hierarchy: 'small', ipcs: [1] }),
    run({ hierarchy: 'large', ipcs: [2] }),
    run({ hierarchy: 'small', policy: 'reuse-cache', ipcs: [1.8] }),
  ];
  assert.deepEqual(means(new Comparison(sizes), 'speedup'), [1, 1.8, 1]);
  const fixed = new Comparison(sizes, { baseline: { policy: 'lru', hierarchy: 'large' } });
  assert.deepEqual(means(fixed, 'speedup'), [0.5, 0.9, 1]);
  assert.equal(fixed.baselineLabel, 'lru, large');
});

test('seeds are averaged with an interval, and one run under several seeds counts once', () => {
  const seeded = [1, 2, 3].flatMap((seed) => [
    run({ seed, key: 'one run' }),
    run({ seed, policy: 'random', mpki: 9 + seed, ipcs: [2 ** seed] }),
  ]);
  const [lru, random] = rowsOf(new Comparison(seeded), 'mpki').map(({ cells }) => cells[0]);
  assert.equal(lru.interval, undefined);
  // 10, 11 and 12: the margin is 4.3027 / √3.
  assert.deepEqual(
    [random.value, random.interval.low, random.interval.high].map(round),
    [11, 8.5159, 13.4841],
  );
  assert.deepEqual(means(new Comparison(seeded), 'speedup'), [1, 4]);
  assert.deepEqual(means(new Comparison(seeded, { baseline: { policy: 'random' } }), 'speedup'), [0.25, 1]);
});

test('an interval stops where the metric does', () => {
  const mixes = [0.2, 0.9].map((ipc, at) => run({ workload: `mix${at}`, ipcs: [1, ipc] }));
  assert.deepEqual(rowsOf(new Comparison(mixes), 'fairness')[0].mean.interval, { low: 0, high: 1 });
});

test("colours follow the experiment's order, whatever has arrived", () => {
  const order = { workloads: ['b', 'a'], hierarchies: ['reference'], policies: ['lru', 'dip', 'ship'] };
  const comparison = new Comparison(results.toReversed(), { order });
  assert.deepEqual(
    comparison.contenders.map(({ label, style }) => [label, style.colour]),
    [
      ['lru', '#999999'],
      ['ship', '#e69f00'],
    ],
  );
  assert.deepEqual(comparison.workloads, ['b', 'a']);
});

test('a filter changes no colour', () => {
  const grid = madeUpGrid({ workloads: ['a'], policies: ['lru', ...numbered('p', 29)] });
  const { contenders } = new Comparison(grid, { filters: { policies: ['p1', 'p11', 'p21'] } });
  const all = new Comparison(grid).contenders;
  assert.deepEqual(
    contenders.map(({ style }) => style),
    [1, 11, 21].map((at) => all[at].style),
  );
});

test('an older baseline is reported even when a filter hides it', () => {
  const comparison = new Comparison([run({ outdated: true }), results[1], run({ policy: 'ship' })], {
    filters: { policies: ['ship'] },
  });
  assert.match(comparison.cautions.join(), /1 of 3 results are from an older engine/);
});

test('every stored metric can be plotted', () => {
  const ids = METRICS.map(({ id }) => id);
  assert.deepEqual(
    Object.keys(run().metrics).filter((id) => !ids.includes(id)),
    [],
  );
  assert.throws(() => metricById('speedu'), { name: 'InputError', message: /speedup/ });
});

test("no ratio mixes two engines' counts", () => {
  const older = run({ policy: 'ship', ipcs: [3], outdated: true, metrics: { speedup: 1.25 } });
  older.setup.engineRevision = 0;
  assert.deepEqual(means(new Comparison([run(), older]), 'speedup'), [1, 1.25]);
  assert.deepEqual(means(new Comparison([run(), older]), 'missReduction'), [0, undefined]);
  assert.deepEqual(means(new Comparison([run(), older], { baseline: { policy: 'ship' } }), 'speedup'), [
    undefined,
    1,
  ]);
});

test('the commonest warning is quoted', () => {
  const warned = [['Looped.'], ['Never filled.', 'Looped.'], []].map((warnings, at) =>
    run({ workload: `w${at}`, warnings }),
  );
  assert.deepEqual(new Comparison(warned).cautions, ['2 of 3 results have warnings, such as “Looped.”']);
});
