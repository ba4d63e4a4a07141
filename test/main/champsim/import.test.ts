import assert from 'node:assert/strict';
import { test } from 'node:test';
import { importOutputs } from '../../../src/main/champsim/import.ts';
import { readOutput } from '../../../src/main/champsim/outputs.ts';
import { listResults } from '../../../src/main/projects/results.ts';
import { experimentRequest } from '../../../src/main/requests/from-project.ts';
import { ResultsDatabase } from '../../../src/main/results/database.ts';
import { Comparison } from '../../../src/shared/analysis/comparison.ts';
import { resultsCsv } from '../../../src/shared/analysis/csv.ts';
import { metricById } from '../../../src/shared/analysis/metrics.ts';
import { panelChart } from '../../../src/shared/figures/charts/panel.ts';
import { applyChanges } from '../../../src/shared/project/changes.ts';
import { parseProject } from '../../../src/shared/project/references.ts';
import { textOutput } from '../../support/champsim-outputs.ts';
import { writeFiles } from '../../support/cpp-policies.ts';
import { sandbox } from '../../support/projects.ts';

const folder = sandbox()();
const core = (trace, cycles, misses = 100) => ({ trace, instructions: 10_000, cycles, load: [0, misses] });
const output = (name, ...cores) => readOutput(writeFiles(folder, { [name]: textOutput(2022, cores) }));
const trace = (id, digit) => ({
  id,
  name: `My ${id}`,
  hash: digit.repeat(64),
  path: `traces/${id}.champsimtrace.xz`,
});

function imported(outputs, start = { name: 'Test' }, options = {}) {
  const before = parseProject(start);
  const { changes, notes } = importOutputs(before, outputs, options);
  // As it is saved and opened again.
  const project = parseProject(JSON.parse(JSON.stringify(applyChanges(before, changes))));
  const { results } = listResults(
    experimentRequest(folder, project, project.experiments[0]),
    new ResultsDatabase(),
  );
  const find = (policy, workload) =>
    results.find((each) => each.policy === policy && each.workload === workload);
  return { project, results, notes, find };
}

test("ChampSim's runs get their metrics from each other, without any trace", () => {
  const { find, results } = imported([
    output('lru.a.txt', core('a', 20_000)),
    output('ship.a.txt', core('a', 16_000, 80)),
    output('lru.b.txt', core('b', 10_000)),
    output('lru.mix.txt', core('a', 40_000), core('b', 20_000)),
    output('ship.mix.txt', core('a', 25_000), core('b', 25_000)),
    output('ship.c.txt', core('c', 10_000)),
  ]);
  // 400 lines of 64 bytes in 4,000 ns.
  assert.partialDeepStrictEqual(find('ship', 'a'), {
    metrics: { speedup: 1.25, mpki: 8, bypassRate: null },
    dram: { gbPerSecond: 6.4 },
    totalStorageBits: null,
    setup: { simulator: 'ChampSim', outputs: ['ship.a.txt'] },
  });
  const { weightedSpeedup, fairness, speedup } = find('ship', 'a+b').metrics;
  assert.deepEqual(
    [weightedSpeedup, fairness, speedup].map((value) => value.toFixed(6)),
    ['1.200000', '0.500000', '1.200000'],
  );
  assert.equal(find('ship', 'c').metrics.speedup, null);
  assert.match(resultsCsv(results), /,simulator\r?\n.*,ChampSim\r?\n/);
});

test("they take the project's names and SimPoint weights, and its experiment is set up to repeat them", () => {
  const slices = [
    { trace: 'a', weight: 3 },
    { trace: 'b', weight: 1 },
  ];
  const start = {
    name: 'Test',
    traces: [trace('a', '1'), trace('b', '2'), trace('c', '3')],
    simPointGroups: [{ id: 'ab', name: 'Program', slices }],
  };
  const { project, results, find } = imported(
    ['a', 'b', 'c'].map((name, at) => output(`ship.${name}.txt`, core(name, 10_000 * (1 + 4 * at)))),
    start,
  );
  assert.deepEqual(
    results.map(({ workload }) => workload),
    ['Program', 'My c'],
  );
  // A CPI of 0.75 × 1 + 0.25 × 5.
  assert.equal(find('ship', 'Program').cores[0].ipc, 0.5);
  assert.partialDeepStrictEqual(project, {
    experiments: [
      { workloads: ['ab', 'c'], hierarchies: ['champsim'], window: { warmup: 100, instructions: 10_000 } },
    ],
    policySets: [{ policies: [{ id: 'ship' }] }],
  });
});

test('a later import replaces a run and says so, and two of one import may not be confused', () => {
  const first = imported([output('lru.a.txt', core('a', 20_000))]);
  const second = imported([output('lru.a.txt', core('a', 10_000))], first.project);
  assert.deepEqual(
    [second.results.map(({ cores }) => cores[0].ipc), second.notes],
    [[1], ['This replaced 1 earlier result.']],
  );
  const rivals = [output('x.txt', core('a', 1000)), output('y.txt', core('a', 2000))];
  assert.throws(() => imported(rivals, undefined, { policies: ['lru', 'lru'] }), {
    code: 'champsim-runs-collide',
  });
});

test('no ratio crosses the simulators, and their plot pairs them', () => {
  const { results: theirs } = imported([
    output('lru.a.txt', core('a', 20_000)),
    output('ship.a.txt', core('a', 16_000)),
  ]);
  const { results: faster } = imported([
    output('lru.a.txt', core('a', 10_000)),
    output('ship.a.txt', core('a', 5000)),
  ]);
  const ours = faster.map((result) => ({
    ...result,
    hierarchy: 'champsim',
    setup: { ...result.setup, simulator: undefined },
  }));
  const speedups = (baseline) => {
    const comparison = new Comparison([...ours, ...theirs], { baseline });
    return comparison
      .summary(metricById('speedup'))
      .rows.map(({ contender, cells }) => `${contender.label}: ${cells[0]?.value}`);
  };
  assert.deepEqual(speedups({ policy: 'lru' }), [
    'lru: 1',
    'ship: 2',
    'lru, in ChampSim: 1',
    'ship, in ChampSim: 1.25',
  ]);
  assert.deepEqual(speedups({ policy: 'lru', hierarchy: 'champsim' }).slice(2), [
    'lru, in ChampSim: undefined',
    'ship, in ChampSim: undefined',
  ]);
  const chart = panelChart(
    new Comparison([...ours, ...theirs]),
    { kind: 'simulators', metric: 'throughput' },
    false,
  );
  assert.deepEqual(
    chart.series.map(({ data: [{ x, value }] }) => [x, value]),
    [
      [0.5, 1],
      [0.625, 2],
    ],
  );
});
