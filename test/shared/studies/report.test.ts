import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DEFAULT_HIERARCHY, withFields } from '../../../src/shared/hierarchy/hierarchy.ts';
import { reportStudy } from '../../../src/shared/studies/report.ts';

function result(workload, policy, ipcs, mpki, more = {}) {
  return {
    ...{
      key: workload + policy,
      workload,
      policy,
      hierarchy: 'h',
      swept: {},
      seed: 1,
      baseline: 'lru',
      warnings: [],
    },
    cores: ipcs.map((ipc, core) => ({ ipc, trace: `t${core}` })),
    metrics: { throughput: ipcs[0] + ipcs[1], mpki, l1FillsAvoided: mpki / 10 },
    setup: { hierarchy: DEFAULT_HIERARCHY, engineRevision: 1, policy: { id: policy, parameters: {} } },
    ...more,
  };
}

// Throughput goes from 2 to 8 and from 4 to 4. MPKI goes from 10 to 5 and from 2 to 2.
const RESULTS = [
  result('a', 'lru', [1, 1], 10),
  result('a', 'new', [4, 4], 5),
  result('b', 'lru', [2, 2], 2),
  result('b', 'new', [3.6, 0.4], 2),
];

const variants = { small: { 'llc.ways': 4 } };

function report(measure, mean, results = RESULTS, more = {}) {
  const headlines = [{ policy: 'new', measure, mean, percent: 1, ...more }];
  return reportStudy({ baseline: 'lru', cores: 2, machine: DEFAULT_HIERARCHY, variants, headlines }, results);
}

for (const [measure, mean, expected] of [
  ['throughput', 'geometric', 100],
  ['throughput', 'arithmetic', 150],
  ['throughput', 'best', 300],
  ['mpki', 'arithmetic', -25],
  ['mpki', 'means', 100 * (7 / 12 - 1)],
  ['programSpeedup', 'arithmetic', 100 * ((4 + 0.6) / 2 - 1)],
  ['l1FillsAvoided', 'arithmetic', 35],
]) {
  test(`${measure}, ${mean}, equals the hand calculation`, () => {
    const { percent, workloads } = report(measure, mean).headlines[0].measured;
    assert.ok(Math.abs(percent - expected) < 1e-9, String(percent));
    assert.equal(workloads, 2);
  });
}

test('a workload counts only with a baseline from the same engine', () => {
  const older = { ...RESULTS[2], setup: { ...RESULTS[2].setup, engineRevision: 0 } };
  for (const results of [RESULTS.toSpliced(2, 1), RESULTS.with(2, older)]) {
    assert.deepEqual(report('throughput', 'arithmetic', results).headlines[0].measured, {
      percent: 300,
      interval: null,
      workloads: 1,
    });
  }
  assert.equal(report('mpki', 'means', []).headlines[0].measured, null);
});

test('warnings are passed on, and a changed machine is named', () => {
  const setup = { ...RESULTS[0].setup, hierarchy: withFields({ 'llc.ways': 8 }) };
  const results = RESULTS.with(0, { ...RESULTS[0], setup, warnings: ['Too few epochs.'] });
  assert.deepEqual(report('mpki', 'means', results).warnings, [
    'The machine is not the study’s: it has llc.ways=8.',
    'Too few epochs. (1 of 4 results)',
  ]);
});

test("a share's interval stays between 0 and 100%", () => {
  assert.deepEqual(report('l1FillsAvoided', 'arithmetic').headlines[0].measured.interval, {
    low: 0,
    high: 100,
  });
});

test('a variant is found by its fields, whatever its name, and may be set against the main machine', () => {
  const onSmall = (policy, mpki) => {
    const { setup, ...rest } = result('a', policy, [1, 1], mpki);
    return { ...rest, hierarchy: 'renamed', setup: { ...setup, hierarchy: withFields(variants.small) } };
  };
  const results = [...RESULTS.slice(0, 2), onSmall('lru', 40), onSmall('new', 30)];
  const percent = (more, some = results) =>
    report('mpki', 'means', some, more).headlines[0].measured?.percent;
  assert.deepEqual(
    [{}, { on: 'small' }, { on: 'small', overOn: 'main' }].map((more) => percent(more)),
    [-50, -25, 200],
  );
  assert.equal(percent({ on: 'small' }, RESULTS), undefined);
  assert.deepEqual(report('mpki', 'means', results).warnings, []);
});

test('a gain may be given as a share of another policy’s', () => {
  const results = [...RESULTS.slice(0, 2), result('a', 'best', [1, 1], 2)];
  assert.equal(report('mpki', 'means', results, { shareOf: 'best' }).headlines[0].measured.percent, 62.5);
});
