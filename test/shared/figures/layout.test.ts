import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Typeface } from '../../../src/main/export/fonts.ts';
import { Comparison } from '../../../src/shared/analysis/comparison.ts';
import { printableChart } from '../../../src/shared/figures/compose.ts';
import { figureSchema } from '../../../src/shared/figures/figure.ts';
import { cutTo, hatchLines } from '../../../src/shared/figures/layout/marks.ts';
import { layOut } from '../../../src/shared/figures/layout/page.ts';
import { paletteStyle } from '../../../src/shared/figures/palette.ts';
import { withoutEcho } from '../../../src/shared/figures/texts.ts';
import { Random } from '../../../src/sim/random.ts';
import { AWKWARD_NAMES, madeUpGrid, numbered } from '../../support/results.ts';

const typeface = await Typeface.covering(AWKWARD_NAMES.join());
const SETTINGS = { venue: 'ieee', columns: 1, fontSizePt: 8, hatching: true };

/** From Arimo's ascent to its descent, turned as the text is. */
function outline({ text, x, y, angle, sizePt, bold }) {
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  const [width, up, down] = [typeface.measure(text, bold) * sizePt, -0.905 * sizePt, 0.212 * sizePt];
  return [
    [0, up],
    [width, up],
    [width, down],
    [0, down],
  ].map(([u, v]) => [x + u * cos + v * sin, y - u * sin + v * cos]);
}

/** Two rectangles at multiples of 45° are apart if one of four directions separates them. */
function overlap(a, b) {
  return [
    [1, 0],
    [0, 1],
    [1, 1],
    [1, -1],
  ].every(([dx, dy]) => {
    const [first, second] = [a, b].map((corners) => corners.map(([x, y]) => x * dx + y * dy));
    return Math.min(...first) < Math.max(...second) - 1e-6 && Math.min(...second) < Math.max(...first) - 1e-6;
  });
}

function assertLegible(scene, context) {
  const inside = ([x, y]) => x >= 0 && x <= scene.widthPt && y >= 0 && y <= scene.heightPt;
  const texts = scene.shapes
    .filter(({ kind }) => kind === 'text')
    .map((shape) => ({ ...shape, corners: outline(shape) }));
  texts.forEach((label, at) => {
    assert.ok(label.sizePt >= 7);
    assert.ok(label.corners.every(inside), `${context}: "${label.text}" is clipped`);
    const other = texts.slice(0, at).find(({ corners }) => overlap(corners, label.corners));
    assert.equal(other?.text, undefined, `${context}: "${label.text}" overlaps "${other?.text}"`);
  });
  const points = scene.shapes.flatMap((shape) => shape.lines?.flat() ?? []);
  assert.ok(points.every(inside), `${context}: a mark is clipped`);
}

function chooser(seed) {
  const random = new Random(seed);
  const pick = (items) => items[random.below(items.length)];
  const stems = [
    'm',
    'gcc_',
    '429.mcf-184B.champsimtrace.xz',
    'W'.repeat(70),
    'a long name with many words '.repeat(6),
    ...AWKWARD_NAMES,
  ];
  const names = (count) => {
    const some = [pick(stems), pick(stems)];
    return Array.from({ length: count }, (_, at) => pick(some) + at);
  };
  const settings = {
    venue: pick(['ieee', 'acm']),
    columns: pick([1, 2]),
    fontSizePt: pick([7, 8, 8, 12]),
    plotHeightPt: pick([undefined, undefined, 40, 200]),
    legend: pick([undefined, undefined, 'bottom', 'right', 'none']),
    wrap: pick([false, false, true]),
  };
  return { random, pick, names, settings };
}

test('no label overlaps or is clipped, for any results and settings', () => {
  for (let seed = 1; seed <= 60; seed++) {
    const { pick, names, settings } = chooser(seed);
    const sweep = seed % 4 === 0;
    const sweeps = sweep
      ? [1, 2, 3, 4, 6, 8, 12, 16, 32].map((size) => ({ 'llc.size': size * 2 ** 20 }))
      : [{}];
    const policies = [
      'lru',
      ...names(pick(sweep ? [0, 3] : [0, 1, 4, 9, 29])),
      ...(sweep ? numbered('pdp:bits=', pick([2, 12])) : []),
    ];
    const workloads = names(pick(sweep ? [1, 5] : [1, 2, 5, 12, 30, 100]));
    const suites = pick([[], names(2), names(4)]);
    const presentation = {
      policies: [{ id: policies.at(-1), style: { ...paletteStyle(1), ours: true } }],
      suites: suites.length > 0 ? workloads.map((workload) => [workload, pick(suites)]) : [],
    };
    const comparison = new Comparison(madeUpGrid({ workloads, policies, sweeps, seed }), { presentation });
    const kinds = sweep
      ? [
          { kind: 'line', x: 'llc.size' },
          { kind: 'line', x: 'policy.bits' },
          { kind: 'heat-map', x: 'llc.size', y: 'policy.bits' },
        ]
      : [
          { kind: 'bars' },
          { kind: 'bars' },
          { kind: 'bars', meanOnly: true },
          { kind: 's-curve' },
          { kind: 'pareto' },
        ];
    const panels = Array.from({ length: pick([1, 2, 3]) }, () => ({
      ...pick(kinds),
      metric: pick(['speedup', 'fairness', 'bandwidth', 'storageBits', 'gapClosed', 'traffic']),
      ...pick([{}, {}, { normalised: true, percent: true }, { log: true }, { max: 1.1 }, { min: 1.02 }]),
      values: pick([undefined, undefined, 'all', 'means']),
    }));
    const figure = figureSchema.parse({ id: 'f', name: 'F', panels, ...settings });
    const charts = figure.panels.map((panel) => printableChart(comparison, figure, panel));
    assertLegible(layOut(charts, figure, typeface.measure), `seed ${seed}`);
  }
});

test('100 mixes and 30 policies fit one column, with every policy in the legend', () => {
  const policies = ['lru', ...numbered('policy-', 29)];
  const comparison = new Comparison(madeUpGrid({ workloads: numbered('mix', 100), policies }));
  const panels = ['speedup', 'fairness', 'bandwidth'].map((metric) => ({ kind: 's-curve', metric }));
  const figure = figureSchema.parse({ id: 'f', name: 'F', panels, columns: 1 });
  const scene = layOut(
    panels.map((panel) => printableChart(comparison, figure, panel)),
    figure,
    typeface.measure,
  );
  assertLegible(scene, 'S-curves');
  assert.deepEqual(
    policies.filter((policy) => !scene.shapes.some(({ text }) => text === policy)),
    [],
  );
  assert.deepEqual(scene.warnings, []);
});

test('histograms, horizontal bars, areas and logarithmic axes are legible too', () => {
  for (let seed = 1; seed <= 40; seed++) {
    const { random, pick, names, settings } = chooser(seed);
    const categories = names(pick([1, 8, 40]));
    const series = names(pick([1, 2, 4])).map((label, style) => ({
      key: label,
      label,
      style: paletteStyle(style),
      data: categories.map((_, at) => ({ x: 2 ** at, value: random.below(10) * 10 ** random.below(7) })),
    }));
    const kind = ['histogram', 'horizontal-bars', 'areas', 'lines'][seed % 4];
    const valueAxis = { label: names(1)[0], log: kind === 'areas' ? undefined : pick([undefined, 10]) };
    const across =
      seed % 4 < 2
        ? { categories, categoryLabel: 'Bin' }
        : { xAxis: { label: 'Size', log: pick([undefined, 2]) } };
    const chart = { kind, title: names(1)[0], notes: [], valueAxis, series, ...across };
    assertLegible(layOut([chart, chart], { ...SETTINGS, ...settings }, typeface.measure), `seed ${seed}`);
  }
});

const bars = (categories, values) => ({
  kind: 'bars',
  title: '',
  notes: [],
  valueAxis: { label: 'MPKI' },
  categories,
  series: [{ key: 'a', label: '', style: paletteStyle(1), data: values.map((value) => ({ value })) }],
});

test('a bar ends level with the tick of its value', () => {
  const { shapes } = layOut([bars(['a', 'b'], [4, 10])], SETTINGS, typeface.measure);
  const tops = shapes
    .filter(({ fill }) => fill === paletteStyle(1).colour)
    .map(({ lines }) => Math.min(...lines[0].map(([, y]) => y)));
  const middles = ['4', '10'].map((label) => shapes.find(({ text }) => text === label).y - 0.35 * 8);
  assert.deepEqual(
    tops.map((y) => y.toFixed(3)),
    middles.map((y) => y.toFixed(3)),
  );
});

const textsIn = ({ shapes }) => shapes.flatMap(({ text }) => text ?? []);

function sceneOf(results, settings, options) {
  const figure = figureSchema.parse({ id: 'f', name: 'F', intervals: false, ...settings });
  const comparison = new Comparison(results, options);
  return layOut(
    withoutEcho(
      figure.panels.map((panel) => printableChart(comparison, figure, panel)),
      {},
    ),
    figure,
    typeface.measure,
  );
}

const speedups = { kind: 'bars', metric: 'speedup' };
const thirty = (stem) =>
  madeUpGrid({ workloads: numbered(stem, 30), policies: ['lru', ...numbered('policy-', 8)], cores: 1 });

test('thirty workloads by eight policies make one strip of at most 150 pt, however long their names', () => {
  for (const stem of ['w', 'cassandra_phase', 'a-long-name-from-some-server-suite-']) {
    for (const venue of ['ieee', 'acm']) {
      const presentation = {
        policies: [],
        suites: numbered(stem, 30).map((name, at) => [name, `Suite ${at % 3}`]),
      };
      const scene = sceneOf(thirty(stem), { panels: [speedups], venue }, { presentation });
      assertLegible(scene, stem);
      assert.ok((scene.heightPt * 72.27) / 72 <= 150, `${stem}: ${scene.heightPt}`);
      // 30 workloads, 3 suites and the whole; and one in the legend.
      assert.equal(scene.shapes.filter(({ fill }) => fill === paletteStyle(8).colour).length, 34 + 1);
      assert.equal(textsIn(scene).filter((text) => text === '1.0' || text === '1.00').length, 1);
    }
  }
});

test('three strips name their workloads once, and say which mean each takes', () => {
  const panels = ['speedup', 'mpki', 'bandwidth'].map((metric) => ({ kind: 'bars', metric }));
  const scene = sceneOf(thirty('w'), { panels });
  assert.ok(scene.heightPt < 4.5 * 72);
  assert.equal(textsIn(scene).filter((text) => text === 'w7').length, 1);
  assert.ok(textsIn(scene).includes('(a) Speedup (geometric means)'));
});

test('a figure has the size that it is given, or says why not', () => {
  for (const panels of [[speedups], [speedups, speedups]]) {
    const scene = sceneOf(thirty('w'), { panels, widthPt: 481.8, heightPt: 240.9 });
    assert.deepEqual([scene.widthPt, scene.heightPt].map(Math.round), [480, 240]);
    assert.ok(Math.max(...scene.shapes.map(({ y = 0 }) => y)) > 228);
  }
  assert.match(
    sceneOf(thirty('w'), { panels: [speedups], heightPt: 50 }).warnings.join(),
    /need a height of \d+ pt/,
  );
});

test('a bar that is cut off shows its value, however narrow it is', () => {
  const results = thirty('w').map((result) =>
    result.workload === 'w3' && /[23]/.test(result.policy)
      ? { ...result, metrics: { ...result.metrics, mpki: result.policy === 'policy-2' ? 123 : 77.7 } }
      : result,
  );
  const scene = sceneOf(results, { panels: [{ kind: 'bars', metric: 'mpki', max: 30 }] });
  assertLegible(scene, 'cut off');
  assert.deepEqual(
    scene.shapes.filter(({ sizePt }) => sizePt === 7).map(({ text }) => text),
    ['123', '77.7'],
  );
  assert.ok(!textsIn(scene).includes('40'));
});

test('a legend inside the plot says when it hides data', () => {
  const chart = { ...bars(['a', 'b', 'c', 'd'], [10, 1, 1, 1]) };
  chart.series[0].label = 'A policy';
  const warningsAt = (legend) => layOut([chart], { ...SETTINGS, legend }, typeface.measure).warnings.join();
  assert.match(warningsAt('inside-left'), /hides some of the data/);
  assert.equal(warningsAt('inside-right'), '');
});

test('a line is cut where it leaves the plot', () => {
  const line = [
    [0, 5],
    [10, -5],
    [20, -15],
    [30, 5],
    [40, 5],
  ];
  assert.deepEqual(cutTo({ top: 0, bottom: 10 }, line), [
    [
      [0, 5],
      [5, 0],
    ],
    [
      [27.5, 0],
      [30, 5],
      [40, 5],
    ],
  ]);
});

test('every bar keeps its name, in further rows if asked', () => {
  const names = numbered('mix', 60);
  const { shapes } = layOut(
    [
      bars(
        names,
        names.map(() => 1),
      ),
    ],
    { ...SETTINGS, wrap: true },
    typeface.measure,
  );
  assert.deepEqual(
    names.filter((name) => !shapes.some(({ text }) => text === name)),
    [],
  );
});

test('shortened names can still be told apart, and are reported', () => {
  const names = ['184B', '217B'].map((slice) => `spec2006-429.mcf-${slice}-simpoint.champsimtrace.xz`);
  const { shapes, warnings } = layOut([bars(names, [1, 2])], SETTINGS, typeface.measure);
  assert.equal(new Set(shapes.map(({ text }) => text).filter((text) => text?.includes('…'))).size, 2);
  assert.match(warnings.join(), /Shortened to fit/);
});

test('hatching stays inside its shape', () => {
  const triangle = [
    [0, 0],
    [20, 0],
    [0, 20],
  ];
  for (const angle of [0, 45, 90, 135]) {
    const ends = hatchLines(triangle, angle).flat();
    assert.ok(ends.length >= 10);
    assert.ok(ends.every(([x, y]) => x > -1e-9 && y > -1e-9 && x + y < 20 + 1e-9));
  }
});

test('thirty series differ in colour, and any seven in a row differ in grey', () => {
  const styles = Array.from({ length: 30 }, (_, index) => paletteStyle(index));
  assert.equal(new Set(styles.map(({ colour }) => colour)).size, 30);
  for (const trait of ['hatch', 'marker']) {
    assert.equal(new Set(styles.slice(5, 12).map((style) => String(style[trait]))).size, 7);
  }
});
