import assert from 'node:assert/strict';
import { test } from 'node:test';
import { catalogueEntries } from '../../../src/main/policies/catalogue.ts';
import { Comparison } from '../../../src/shared/analysis/comparison.ts';
import { panelChart } from '../../../src/shared/figures/charts/panel.ts';
import { defaultFigure } from '../../../src/shared/figures/compose.ts';
import { figureSchema } from '../../../src/shared/figures/figure.ts';
import { valueScale } from '../../../src/shared/figures/scale.ts';
import { latexTable } from '../../../src/shared/figures/text/table.ts';
import { relabelled, textsOf } from '../../../src/shared/figures/texts.ts';
import { shortNames } from '../../../src/shared/workload-names.ts';
import { madeUpGrid, madeUpResult as run, numbered } from '../../support/results.ts';

const chartOf = (results, panel, options, intervals = false) =>
  panelChart(new Comparison(results, options), { kind: 'bars', ...panel }, intervals);
const round = (value) => Number(value.toFixed(4));
const valuesOf = ({ data }) => data.map((datum) => datum && round(datum.value));

// The baseline's MPKI, and then SHiP's MPKI and speedup.
const results = [
  ['d', 8, 2, 2],
  ['a', 0.5, 0.5, 1],
  ['c', 4, 4, 8],
  ['b', 2, 0.5, 4],
].flatMap(([workload, before, mpki, ipc]) => [
  run({ workload, mpki: before }),
  run({ workload, policy: 'ship', mpki, ipcs: [ipc] }),
]);
const presentation = {
  policies: [],
  suites: [
    ['d', 'X'],
    ['c', 'X'],
    ['a', 'Y'],
    ['b', 'Y'],
  ],
};

test('each suite ends with its own mean, and the mean of all is over the workloads', () => {
  const chart = chartOf(results, { metric: 'speedup' }, { presentation });
  assert.deepEqual(chart.categories, ['d', 'c', 'GMean', 'a', 'b', 'GMean', 'All']);
  assert.deepEqual(valuesOf(chart.series[0]), [2, 8, 4, 1, 4, 2, round(64 ** 0.25)]);
  const uneven = chartOf(
    results,
    { metric: 'speedup' },
    { presentation, filters: { workloads: ['d', 'c', 'a'] } },
  );
  assert.equal(valuesOf(uneven.series[0]).at(-1), round(16 ** (1 / 3)));
  const lacking = chartOf(results.slice(0, -1), { metric: 'speedup' }, { presentation });
  assert.deepEqual(lacking.categories.slice(-2), ['GMean (1 of 2)', 'All (3 of 4)']);
});

test('workloads are ordered, and filtered by rule', () => {
  const shown = (options) => new Comparison(results, options).workloads.join('');
  assert.equal(shown({ sort: { by: 'name' } }), 'abcd');
  assert.equal(shown({ sort: { by: 'mpki', descending: true } }), 'dcba');
  assert.equal(shown({ sort: { by: 'speedup', policy: 'ship' } }), 'adbc');
  assert.equal(shown({ sort: { workloads: ['b', 'gone', 'c'] } }), 'bcda');
  assert.equal(shown({ sort: { by: 'mpki' }, presentation }), 'cdab');
  assert.equal(shown({ filters: { suites: ['Y'] }, presentation }), 'ab');
  assert.equal(shown({ filters: { rule: 'MPKI over 2' } }), 'dc');
  assert.equal(shown({ filters: { rule: 'mpki>=2 and speedup(ship) < 8', policies: ['ship'] } }), 'db');
  assert.match(
    new Comparison(results, { filters: { rule: 'mpki > 1' } }).ruling,
    /3 of 4 workloads with MPKI over 1 under lru on reference/,
  );
  for (const rule of ['mpki', 'mpk > 1', 'speedup > 1', 'speedup(dip) > 1', 'mpki > 1%', 'mpki > 1.2.3'])
    assert.throws(() => shown({ filters: { rule } }), { name: 'InputError' }, rule);
});

test('a benchmark goes by its short name while that is unique', () => {
  const labels = (...names) => [...shortNames(names).values()];
  assert.deepEqual(labels('605.mcf_s-665B', '403.gcc', 'astar_23B', '654.roms_s', 'mix-12', 'bfs_s'), [
    'mcf',
    'gcc',
    'astar',
    'roms',
    'mix-12',
    'bfs_s',
  ]);
  assert.deepEqual(labels('605.mcf_s-665B', '605.mcf_s-782B'), ['mcf-665B', 'mcf-782B']);
  assert.deepEqual(labels('605.mcf_s', '429.mcf', 'mcf'), ['605.mcf_s', '429.mcf', 'mcf']);
  assert.deepEqual(labels('605.mcf_s-665B×2+602.gcc_s-734B'), ['mcf×2+gcc']);
});

test('a normalised metric is a mean of ratios, and a percentage is taken of that mean', () => {
  const ratios = chartOf(results, { metric: 'mpki', normalised: true });
  assert.deepEqual(ratios.series.map(valuesOf), [[0.25, 1, 1, 0.25, 0.5]]);
  assert.equal(ratios.valueAxis.label, 'LLC misses relative to lru');
  const changes = chartOf(results, { metric: 'mpki', normalised: true, percent: true });
  assert.deepEqual(changes.series.map(valuesOf), [[-75, 0, 0, -75, -50]]);
  assert.deepEqual(
    valuesOf(chartOf(results, { metric: 'missReduction', percent: false }).series[0]),
    [0.75, 0, 0, 0.75, 0.375],
  );
  const missless = [run({ mpki: 0 }), run({ policy: 'ship' }), ...results];
  assert.match(chartOf(missless, { metric: 'mpki', normalised: true }).notes.join(), /4 of 5.*is 0/);
  assert.match(chartOf(results, { metric: 'mpki', percent: true }).notes.join(), /stays in MPKI/);
});

test("the parts of a stacked bar add up to it, as shares of the baseline's whole", () => {
  const moving = (workload, policy, readBytes, writeBytes) =>
    run({ workload, policy, dram: { readBytes, writeBytes } });
  const traffic = [
    moving('a', 'lru', 60, 40),
    moving('a', 'ship', 30, 20),
    moving('b', 'lru', 8, 2),
    moving('b', 'ship', 5, 4),
  ];
  const chart = chartOf(traffic, { metric: 'traffic', normalised: true });
  assert.deepEqual(chart.parts, ['Reads', 'Writes']);
  assert.deepEqual(
    chart.series[1].data.map(({ value, parts }) => [value, ...parts].map(round)),
    [
      [0.5, 0.3, 0.2],
      [0.9, 0.5, 0.4],
      [0.7, 0.4, 0.3],
    ],
  );
});

test('a bypassed miss is stacked once, and a policy stacks its own counters', () => {
  const bypassing = (llc) => {
    const result = run();
    Object.assign(result.cores[0].llc, llc);
    return chartOf([result], { metric: 'accesses' }).series[0]?.data[0].parts;
  };
  assert.deepEqual(bypassing({ bypasses: 4000, bypassedMisses: 3000 }), [5, 7, 3]);
  assert.deepEqual(bypassing({}), [5, 10, 0]);
  assert.equal(bypassing({ bypasses: 4000 }), undefined);
  const counting = [
    run(),
    run({ policy: 'ucp', counters: { 'ways.core0': 5, 'ways.core1': 11, epochs: 3 } }),
  ];
  const { parts, series } = chartOf(counting, { metric: 'counters:ways' });
  assert.deepEqual(
    [parts, series.map(({ label, data }) => [label, data[0].parts])],
    [['Core 0', 'Core 1'], [['ucp', [5, 11]]]],
  );
});

test("a program's mean counts each mix that holds it once", () => {
  const mix = (workload, policy, programs, ipcs) => {
    const result = run({ workload, policy, ipcs });
    programs.forEach((trace, core) => (result.cores[core].trace = trace));
    return result;
  };
  const mixes = [
    ['one', ['429.mcf', '429.mcf', 'xz'], [2, 8, 1]],
    ['two', ['xz', '429.mcf', 'gcc'], [9, 1, 5]],
  ].flatMap(([name, programs, ipcs]) => [
    mix(name, 'lru', programs, [1, 1, 1]),
    mix(name, 'ship', programs, ipcs),
  ]);
  const chart = chartOf(mixes, { kind: 'programs', metric: 'speedup' });
  assert.deepEqual(chart.categories, ['mcf', 'gcc', 'xz', 'GMean']);
  assert.deepEqual(valuesOf(chart.series[0]), [2, 5, 3, round(30 ** (1 / 3))]);
  const sort = { by: 'speedup', policy: 'ship', descending: true };
  assert.deepEqual(chartOf(mixes, { kind: 'programs', metric: 'mpki' }, { sort }).categories, [
    'gcc',
    'xz',
    'mcf',
    'Mean',
  ]);
  assert.throws(() => chartOf(mixes, { kind: 'programs', metric: 'fairness' }), {
    code: 'metric-unsuitable',
  });
});

test('noise takes a sliver of a speedup axis, and intervals do not flatten a sweep', () => {
  const noise = [run(), run({ policy: 'ship', ipcs: [1.001] })];
  for (const [percent, span] of [
    [false, 0.05],
    [true, 5],
  ]) {
    const { min, max } = valueScale(chartOf(noise, { metric: 'speedup', percent }));
    assert.ok(max - min >= span * 0.999 && max - min < 2 * span);
  }
  const sweep = [1, 2, 4].flatMap((size) =>
    [1, 100].map((mpki) =>
      run({ workload: `w${mpki}`, swept: { 'llc.size': size * 2 ** 20 }, mpki: mpki + 8 / size }),
    ),
  );
  const { min, max } = valueScale(chartOf(sweep, { kind: 'line', metric: 'mpki', x: 'llc.size' }, {}, true));
  assert.ok(min >= 50 && max <= 62, `${min} to ${max}`);
  const many = madeUpGrid({
    workloads: numbered('w', 20),
    policies: ['lru'],
    sweeps: sweep.filter((_, at) => at % 2).map(({ swept }) => swept),
  });
  assert.equal(defaultFigure(new Comparison(many), { id: 'e', name: 'E' }).intervals, false);
});

test('an axis takes the range and the scale that it is given, or says why not', () => {
  const ticks = (panel) =>
    valueScale(chartOf(results, panel))
      .ticks.map(({ label }) => label)
      .join(' ');
  assert.equal(ticks({ metric: 'speedup', min: 0, max: 2.5 }), '0 0.5 1.0 1.5 2.0 2.5');
  assert.equal(ticks({ metric: 'speedup', log: true }), '1 2 5 10');
  assert.match(
    chartOf(results, { metric: 'speedup', log: true, percent: true }).notes.join(),
    /stays linear/,
  );
  assert.throws(() => chartOf(results, { metric: 'mpki', min: 2, max: 1 }), { code: 'out-of-range' });
});

test('every text can be replaced, and a heading left out', () => {
  const chart = chartOf(results, { metric: 'traffic' }, { presentation });
  const texts = textsOf([chart]).map(({ text }) => text);
  for (const text of ['DRAM traffic', 'DRAM traffic (MiB)', 'ship', 'Reads', 'X', 'a', 'Mean', 'All'])
    assert.ok(texts.includes(text), text);
  const marked = relabelled(chart, Object.fromEntries(texts.map((text) => [text, `${text}!`])));
  assert.ok(textsOf([marked]).every(({ text }) => text.endsWith('!')));
  const cleared = relabelled(chart, { 'DRAM traffic': '', a: '' });
  assert.deepEqual([cleared.title, cleared.categories], ['', chart.categories]);
  const labels = { a: 'b', b: 'a' };
  assert.deepEqual(relabelled(chartOf(results, { metric: 'mpki' }, { labels }), labels).categories, [
    'd',
    'b',
    'c',
    'a',
    'Mean',
  ]);
});

const tableOf = (from, settings, options) =>
  latexTable(
    new Comparison(from, options),
    figureSchema.parse({ id: 'f', name: 'F', intervals: false, ...settings }),
  );

test('a table marks the best, which a bound never is, and has the means of suites', () => {
  const bounded = [
    ...results,
    ...['d', 'a', 'c', 'b'].map((workload) => run({ workload, policy: 'optb', mpki: 0.25 })),
  ];
  const table = tableOf(
    bounded,
    { panels: [{ kind: 'bars', metric: 'mpki' }] },
    { presentation, catalogue: catalogueEntries() },
  );
  for (const line of [
    String.raw`d & 8.000 & \textbf{2.000} & 0.250 \\`,
    String.raw`c & 4.000 & 4.000 & 0.250 \\`,
    String.raw`\emph{X mean} & 6.000 & \textbf{3.000} & 0.250 \\`,
    String.raw`Mean of all & 3.625 & \textbf{1.750} & 0.250 \\`,
  ])
    assert.ok(table.includes(line), line);
});

test('a table of any size keeps every workload, unless means are asked for', () => {
  const grid = madeUpGrid({ workloads: numbered('mix', 100), policies: ['lru', ...numbered('policy-', 19)] });
  const panels = ['speedup', 'mpki'].map((metric) => ({ kind: 's-curve', metric }));
  const rows = tableOf(grid, { panels })
    .split('\n')
    .filter((line) => line.trim().startsWith('mix77 &'));
  assert.equal(rows.join('').split('&').length - 1, 2 * 20);
  assert.doesNotMatch(tableOf(grid, { panels, table: 'means' }), /mix77/);
});
