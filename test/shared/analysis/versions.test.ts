import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Comparison } from '../../../src/shared/analysis/comparison.ts';
import { metricById } from '../../../src/shared/analysis/metrics.ts';
import { madeUpResult } from '../../support/results.ts';

const WORKLOADS = ['a', 'b', 'c'];
const lru = WORKLOADS.map((workload) => madeUpResult({ workload }));
const means = (results, metric = 'speedup') =>
  new Comparison(results).summary(metricById(metric)).rows.map(({ mean }) => mean && +mean.value.toFixed(6));

function mine(workload, ipc, { policy, ...setup } = {}, rest = {}) {
  const result = madeUpResult({ workload, policy: 'mine', ipcs: [ipc], ...rest });
  return { ...result, setup: { ...result.setup, ...setup, policy: { ...result.setup.policy, ...policy } } };
}

const OTHER_VERSIONS = {
  source: { policy: { sourceHash: 'earlier' } },
  "policy's revision": { policy: { revision: 0 } },
  engine: { engineRevision: 0 },
  reader: { readerRevision: 0 },
  simulator: { simulator: 'ChampSim' },
};

for (const [what, other] of Object.entries(OTHER_VERSIONS)) {
  test(`no mean takes in a result of another ${what}`, () => {
    const rest = { outdated: what !== 'simulator', metrics: { speedup: 1.052 } };
    const results = [...lru, mine('a', 0.995), mine('b', 1.052, other, rest), mine('c', 1.052, other, rest)];
    assert.deepEqual(means(results), [1, 0.995]);
    assert.deepEqual(means(results, 'throughput'), [1, 0.995]);
    assert.match(new Comparison(results).cautions[0], /no series mixes.*: 2 results of mine/);
  });
}

test('the points of a sweep are of one version too', () => {
  const earlier = [{ policy: { sourceHash: 'earlier' } }];
  const results = [
    mine('a', 1, {}, { policy: 'mine:bits=1', swept: { 'llc.ways': 8 } }),
    mine('a', 1, ...earlier, { policy: 'mine:bits=2', swept: { 'llc.ways': 8 }, outdated: true }),
    mine('a', 1, ...earlier, { policy: 'mine:bits=1', swept: { 'llc.ways': 4 }, outdated: true }),
  ];
  assert.deepEqual(new Comparison(results).results, [results[0]]);
});

test('sources that differ only in comments are one version', () => {
  const results = WORKLOADS.map((name) => mine(name, 2, { policy: { sourceHash: name, codeHash: 'same' } }));
  assert.deepEqual(new Comparison([...lru, ...results]).cautions, []);
});

test('no ratio is taken across readers or simulators', () => {
  for (const other of [OTHER_VERSIONS.reader, OTHER_VERSIONS.simulator]) {
    const results = [lru[0], mine('a', 2, other)];
    assert.deepEqual(means(results), [1, undefined]);
    assert.deepEqual(means(results, 'missReduction'), [0, undefined]);
  }
});

test('a run that several workloads hold is reported, unless a filter leaves it in one', () => {
  const group = (name, ...keys) => mine(name, 1, { slices: keys.map((key) => ({ key })) });
  const results = [
    mine('mcf-1', 1, {}, { key: '1' }),
    group('mcf', '1', '2'),
    group('late mcf', '2', '3'),
    mine('gcc', 1, {}, { key: '4' }),
    mine('gcc again', 1, {}, { key: '4' }),
  ];
  assert.deepEqual(new Comparison(results).cautions, [
    'Workloads overlap, so means count a program more than once: ' +
      'mcf-1 is a slice of mcf, mcf shares a slice with late mcf, gcc again is the same as gcc.',
  ]);
  assert.deepEqual(new Comparison(results, { filters: { workloads: ['mcf', 'gcc'] } }).cautions, []);
});
