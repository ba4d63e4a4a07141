import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Comparison } from '../../../src/shared/analysis/comparison.ts';
import { panelChart } from '../../../src/shared/figures/charts/panel.ts';
import { counterCharts } from '../../../src/shared/figures/charts/timeline.ts';
import { defaultFigure, printableChart } from '../../../src/shared/figures/compose.ts';
import { figureSchema } from '../../../src/shared/figures/figure.ts';
import { scaleOf } from '../../../src/shared/figures/scale.ts';
import { madeUpGrid, madeUpResult as run, numbered } from '../../support/results.ts';

const MIB = 2 ** 20;
const chartOf = (results, panel, options) => panelChart(new Comparison(results, options), panel, true);
const valuesOf = ({ data }) => data.map((datum) => datum && Number(datum.value.toFixed(4)));

const plain = [
  ['a', 4],
  ['b', 1],
  ['c', 2],
].flatMap(([workload, ipc]) => [run({ workload }), run({ workload, policy: 'ship', ipcs: [ipc] })]);

test('grouped bars end with the mean, and show the baseline as their origin', () => {
  const chart = chartOf(plain, { kind: 'bars', metric: 'speedup' });
  assert.deepEqual(chart.categories, ['a', 'b', 'c', 'GMean']);
  assert.deepEqual(chart.valueAxis, { label: 'Speedup over lru', reference: 1, leastSpan: 0.05 });
  assert.deepEqual(chart.series.map(valuesOf), [[4, 1, 2, 2]]);
  assert.deepEqual(
    chart.series[0].data.map(({ resultId }) => JSON.parse(resultId)[0]),
    ['a', 'b', 'c', 'a'],
  );
});

test('a mean that leaves out a workload says so in the figure itself', () => {
  const partial = plain.slice(0, -1);
  assert.equal(chartOf(partial, { kind: 'bars', metric: 'mpki' }).categories.at(-1), 'Mean (2 of 3)');
  assert.match(chartOf(partial, { kind: 'bars', metric: 'mpki', meanOnly: true }).title, /2 of 3 workloads/);
  assert.match(chartOf(partial, { kind: 's-curve', metric: 'mpki' }).xAxis.label, /2 of 3 workloads/);
});

test('an S-curve is sorted, and each point knows its workload', () => {
  const [{ data }] = chartOf(plain, { kind: 's-curve', metric: 'speedup' }).series;
  assert.deepEqual(
    data.map(({ x, value, name }) => [x, value, name]),
    [
      [1, 1, 'b'],
      [2, 2, 'c'],
      [3, 4, 'a'],
    ],
  );
});

const swept = [1, 2].flatMap((size) => {
  const point = { swept: { 'llc.size': size * MIB } };
  return [
    run({ ...point, ipcs: [size] }),
    ...[8, 2, 4].map((bits) =>
      run({ ...point, policy: `pdp:bits=${bits}`, ipcs: [size + bits / 10], storageBits: 1000 * bits }),
    ),
  ];
});

test('a swept parameter is a line, beside level lines for the other policies', () => {
  const chart = chartOf(
    swept,
    { kind: 'line', metric: 'throughput', x: 'policy.bits' },
    { filters: { hierarchies: ['reference llc.size=1MiB'] } },
  );
  assert.deepEqual(
    chart.xAxis.ticks.map(({ value }) => value),
    [2, 4, 8],
  );
  assert.equal(chart.xAxis.log, 2);
  assert.deepEqual(
    chart.series.map((series) => [series.label, series.level, valuesOf(series)]),
    [
      ['lru, LLC size 1 MiB', true, [1, 1]],
      ['pdp, LLC size 1 MiB', false, [1.2, 1.4, 1.8]],
    ],
  );
});

test('two swept settings make a heat map', () => {
  const chart = chartOf(swept, { kind: 'heat-map', metric: 'speedup', x: 'policy.bits', y: 'llc.size' });
  assert.deepEqual(
    [chart.columns, chart.rows],
    [
      ['2', '4', '8'],
      ['1 MiB', '2 MiB'],
    ],
  );
  assert.deepEqual(
    chart.cells.map((data) => valuesOf({ data })),
    [
      [1.2, 1.4, 1.8],
      [1.1, 1.2, 1.4],
    ],
  );
});

test('a setting that is not swept is refused by name', () => {
  assert.throws(() => chartOf(swept, { kind: 'line', metric: 'speedup', x: 'llc.ways' }), {
    name: 'InputError',
    message: /llc\.ways/,
  });
});

test('caches of different sizes meet on one Pareto front, by total storage', () => {
  const panel = { kind: 'pareto', metric: 'speedup', cost: 'cacheStorageBits' };
  assert.match(chartOf(swept, panel).notes.join(), /on its own hierarchy/);
  const chart = chartOf(swept, panel, { baseline: { policy: 'lru', hierarchy: 'reference llc.size=1MiB' } });
  assert.deepEqual(valuesOf({ data: chart.front }), [1, 1.2, 1.4, 1.8, 2, 2.2, 2.4, 2.8]);
  assert.equal(chart.front[0].x, 8 * MIB + 1000);
  assert.deepEqual(chart.notes, []);
});

test('the default figure suits its results', () => {
  const panels = (results) =>
    defaultFigure(new Comparison(results), { id: 'e', name: 'E' }).panels.map(
      ({ kind, metric }) => `${kind} ${metric}`,
    );
  assert.deepEqual(panels(plain), ['bars speedup', 'bars mpki', 'bars bandwidth']);
  const mixes = madeUpGrid({ workloads: numbered('mix', 20), policies: ['lru', 'ship'] });
  assert.deepEqual(panels(mixes), ['s-curve speedup', 's-curve fairness', 's-curve bandwidth']);
  assert.equal(panels(swept)[0], 'line speedup');
});

test('bars too many to print become S-curves, with a note', () => {
  const comparison = new Comparison(
    madeUpGrid({ workloads: numbered('mix', 100), policies: ['lru', ...numbered('p', 29)] }),
  );
  const figure = figureSchema.parse({ id: 'f', name: 'F', panels: [{ kind: 'bars', metric: 'speedup' }] });
  const chart = printableChart(comparison, figure, figure.panels[0]);
  assert.equal(chart.kind, 'lines');
  assert.match(chart.notes.join(), /too many bars/);
});

test("each core's counter shares a chart with the others'", () => {
  const counters = { 'ways.core0': 4, 'ways.core1': 12, bimodalWins: 1 };
  const charts = counterCharts({ measuredFromCycle: 0, samples: [{ cycle: 100, counters }] });
  assert.deepEqual(
    charts.map(({ title, series }) => [title, series.map(({ label }) => label)]),
    [
      ['Ways', ['Core 0', 'Core 1']],
      ['Bimodal wins', ['']],
    ],
  );
});

test('scales end on round numbers', () => {
  const labels = (values, axis) => scaleOf({ label: '', ...axis }, values, 5).ticks.map(({ label }) => label);
  assert.deepEqual(labels([0.98, 1.17]), ['0.95', '1.00', '1.05', '1.10', '1.15', '1.20']);
  assert.deepEqual(labels([-1, 3]), ['−1', '0', '1', '2', '3']);
  assert.deepEqual(labels([0, 2.4e6]), ['0', '0.5M', '1.0M', '1.5M', '2.0M', '2.5M']);
  assert.deepEqual(labels([0, 300, 20_000], { log: 10 }), ['100', '1k', '10k', '100k']);
});
