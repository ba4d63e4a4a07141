import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { timelineCharts } from '../../../src/main/explain/charts/time.ts';
import {
  edit,
  experimentChange,
  loopProject,
  policiesChange,
  runToEnd,
  sandbox,
  sharedService,
} from '../../support/projects.ts';
import { ONE_SET_FLAGS, waybench, writeLoop } from '../../support/runs.ts';

const freshFolder = sandbox();
const service = sharedService();
const parent = freshFolder();
const folder = await loopProject(service, parent);
await edit(service, policiesChange('lru', 'fifo'));
await runToEnd(service);

const panel = (topic, fields = {}) => ({
  kind: 'explanation',
  topic,
  workload: 'thrashes',
  policy: 'lru',
  ...fields,
});
const valuesOf = ({ series }) => series.map(({ data }) => data.map((datum) => datum?.value));

async function chartsOf(...panels) {
  assert.equal(
    await service.call('explanations.compute', { ticket: 't', experiment: 'comparison', panels }),
    true,
  );
  return service.call('explanations.charts', { experiment: 'comparison', panels });
}

test('rates over time are those between samples, after the warm-up', () => {
  const sample = (cycle, instructions, misses, dramBytes) => ({
    cycle,
    instructions,
    misses,
    dramBytes,
    counters: {},
  });
  const samples = [
    sample(100, [10, 10], [9, 9], 0),
    sample(200, [100, 20], [10, 10], 100),
    sample(300, [300, 20], [12, 10], 500),
    sample(400, [350, 120], [22, 11], 600),
  ];
  const side = { identity: { key: 'a', label: 'A', style: 0 }, seen: { measuredFromCycle: 150, samples } };
  const setting = {
    workload: 'w',
    programs: ['x', 'y'],
    sharedAddressSpace: false,
    frequencyGhz: 2,
    llcLines: 4,
  };
  const [mpki, ipc, bandwidth] = timelineCharts([side], setting).map(valuesOf);
  // The second core made no request before cycle 300, so its two intervals are one.
  assert.deepEqual(mpki, [[10, 200], [10]]);
  assert.deepEqual(ipc, [[2, 0.5], [0.5]]);
  assert.deepEqual(bandwidth, [[8, 2]]);
});

test('a cancelled explanation stores nothing', async () => {
  const asked = { experiment: 'comparison', panels: [panel('miss-cost')] };
  const computing = service.call('explanations.compute', { ticket: 'stop', ...asked });
  await service.call('explanations.cancel', { ticket: 'stop' });
  assert.equal(await computing, false);
  await assert.rejects(service.call('explanations.charts', asked), /not been computed/);
});

test('a policy is set against an optimum that the experiment has not run', async () => {
  const [lines, costs] = await chartsOf(
    panel('dead-lines', { versus: 'optimum' }),
    panel('miss-cost', { versus: 'optimum' }),
  );
  // LRU evicts 46 of its 50 lines, all unused. The optimum keeps four for good, and bypasses the fifth ten times.
  assert.deepEqual(valuesOf(lines)[0], [100, 0, 0, 0, 0]);
  assert.match(lines.notes.join(' '), /LRU: 100.0% of the 46 lines.*OPTb: no line left.*10 bypasses/);
  const mpki = valuesOf(costs).map((bins) => Math.round(bins.reduce((sum, value) => sum + value)));
  assert.deepEqual(mpki, [1000, 280]);
});

test('bypasses are judged, and a loop’s distance is its length', async () => {
  const [calls, distances, live] = await chartsOf(
    ...['predictions', 'set-distance', 'live-lines'].map((topic) => panel(topic, { versus: 'optimum' })),
  );
  // The optimum bypasses 10 of 50 reads, of which LRU hits none. That line returns, but for the last time.
  assert.deepEqual(valuesOf(calls), [[20, 20, 0, 90]]);
  assert.match(calls.notes.join(' '), /LRU called no line dead/);
  assert.deepEqual(valuesOf(distances)[0].slice(0, 6), [0, 0, 0, 0, 90, 0]);
  assert.match(live.notes.join(' '), /LRU: 0.0% live/);
  await assert.rejects(chartsOf(panel('l2-victims')), /only an exclusive LLC/);
});

test('a trace’s curve falls where its loop fits', async () => {
  const options = { stream: 'all', warmup: 0 };
  const [curve, histogram] = await chartsOf(
    panel('miss-curve', { options }),
    panel('reuse-distance', { options }),
  );
  assert.deepEqual(
    curve.series[0].data.slice(3, 5).map(({ x, value }) => [x, value]),
    [
      [256, 1000],
      [320, 100],
    ],
  );
  assert.deepEqual(histogram.categories, ['64 B', '128 B', '256 B', '512 B', 'First use']);
  assert.deepEqual(valuesOf(histogram), [[0, 0, 0, 90, 10]]);
  assert.match(curve.notes[0], /^All 50 .* cold start. Stack distances are exact/);
});

test('what cannot be shown is refused with its cause', async () => {
  for (const [asked, message] of [
    [panel('pcs'), /thrashes has no PCs/],
    [panel('occupancy', { versus: 'fifi' }), /Did you mean "fifo"/],
    [panel('occupancy', { policy: 'ship' }), /no result of ship on thrashes/],
    [panel('miss-curve', { workload: 'fit' }), /unknown trace "fit"/],
    [panel('miss-curve', { options: { stream: 'l3' } }), /unknown stream "l3"/],
  ]) {
    await assert.rejects(chartsOf(asked), { name: 'InputError', message });
  }
});

test('SimPoint slices are explained one at a time, the heaviest by default', async () => {
  const slices = [
    { trace: 'fits', weight: 1 },
    { trace: 'thrashes', weight: 3 },
  ];
  await edit(service, { kind: 'put', list: 'simPointGroups', item: { id: 'both', name: 'both', slices } });
  await edit(service, experimentChange({ workloads: ['fits', 'thrashes', 'both'] }));
  await runToEnd(service);
  const charts = await chartsOf(
    ...[{}, { slice: 1 }].map((options) => panel('miss-cost', { workload: 'both', options })),
  );
  assert.deepEqual(
    charts.map(({ title, notes }) => `${title} ${notes[0].split(',')[0]}`),
    ['Miss cost, thrashes LRU: 50 misses', 'Miss cost, fits LRU: 4 misses'],
  );
});

test('saved figures follow new names, and redraw where there are no traces', async () => {
  const panels = [
    panel('dead-lines', { versus: 'optimum', hierarchy: 'reference' }),
    panel('miss-curve', { options: { stream: 'all', warmup: 0 } }),
  ];
  const filters = { workloads: ['thrashes'], hierarchies: ['reference'], policies: ['fifo'] };
  const figures = [
    { id: 'why', panels },
    { id: 'bars', panels: [{ kind: 'bars', metric: 'mpki' }], filters },
    { id: 'unseen', panels: [panel('occupancy', { policy: 'fifo' })] },
  ];
  await edit(
    service,
    ...figures.map((item) => ({
      kind: 'put',
      list: 'figures',
      item: { ...item, name: item.id, experiment: 'comparison' },
    })),
  );
  for (const [list, id] of [
    ['traces', 'thrashes'],
    ['hierarchies', 'reference'],
    ['policySets', 'policies'],
  ]) {
    await edit(service, { kind: 'update', list, id, fields: { name: `new ${id}` } });
  }
  await service.call('projects.close');
  rmSync(join(parent, 'traces'), { recursive: true });

  const elsewhere = freshFolder();
  const draw = (id) => waybench(elsewhere, ['figure', folder, '--figure', id, '--out', `${id}.csv`]);
  const textOf = (id) => (
    assert.equal(draw(id).status, 0),
    readFileSync(join(elsewhere, `${id}.csv`), 'utf8')
  );
  assert.match(
    textOf('why'),
    /new thrashes",LRU,0 \(dead\),100,[^]*"Miss curve, new thrashes",,320,100,MPKI/,
  );
  assert.match(textOf('bars'), /^workload.*\nnew thrashes,fifo,new reference,.*\n$/);
  assert.match(draw('unseen').stderr, /^error: figure "unseen": .*thrashes/);
});

test('the command line explains a user’s own policy, and ranks PCs by their difference', () => {
  const here = freshFolder();
  // The first PC goes round five lines, and the second then reads a new one.
  const lap = (at) =>
    [0, 1, 2, 3, 4].map((line) => `0x10: R 0x${line}000\n`).join('') + `0x20: R 0x${at + 10}000\n`;
  writeFileSync(join(here, 'pcs.txt'), [0, 1, 2].map(lap).join(''));
  writeFileSync(
    join(here, 'mine.ts'),
    `import { definePolicy } from 'waybench/policy';
     class LastWay { #way = 3; hit() {} fill() {} victim() { return this.#way; } }
     export default definePolicy({ id: 'mine', title: 'Mine', summary: 'Keeps three lines.', storageBits: () => 0, create: () => new LastWay() });`,
  );
  const explain = (...flags) =>
    waybench(here, ['explain', ...flags, '--warmup', '0', '--set', 'core.fetch=false', ...ONE_SET_FLAGS]);
  const { stdout, stderr } = explain('pcs.txt', '--topic', 'pcs', '--policy', './mine.ts', '--versus', 'lru');
  // It keeps three of the five, which saves three misses in each later lap. The second PC always misses.
  assert.match(stdout, /LRU +Mine\n0x10 +15 +9\n\n/, stderr);
  assert.match(stdout, /differ at 1 of the 2 PCs/);
  writeLoop(join(here, 'loop.txt'), 2, 2);
  assert.match(explain('pcs.txt', 'loop.txt', '--topic', 'pcs').stderr, /^error: .*--mix/);
});

test('on a GPU, the misses by PC are those of the L2, and miss cost is refused', () => {
  const here = freshFolder();
  waybench(here, ['generate', 'vector-add', '--size', '4096', '--out', 'add.traceg']);
  const explain = (topic) =>
    waybench(here, [
      'explain',
      'add.traceg',
      '--hierarchy',
      'gpu',
      '--set',
      'lineSize=128',
      '--warmup',
      '0',
      '--topic',
      topic,
      '--format',
      'json',
    ]);
  const [{ series, notes }] = JSON.parse(explain('pcs').stdout).charts;
  // Each of the two loads reads 4,096 four-byte elements once, which is 128 lines.
  assert.deepEqual(series[0].data.slice(0, 2), [{ value: 128 }, { value: 128 }]);
  assert.match(notes.at(-1), /shared L2/);
  assert.match(explain('miss-cost').stderr, /error: a GPU hides a miss/);
});

test('after an edit, an own policy keeps its earlier explanation, marked, and gets no new one', () => {
  const here = freshFolder();
  const write = (way) =>
    writeFileSync(
      join(here, 'mine.ts'),
      `export default { id: 'mine', title: 'Mine', summary: 'One way.', storageBits: () => 0,
         create: () => ({ hit() {}, fill() {}, victim: () => ${way} }) };`,
    );
  write(0);
  const traces = [5, 6].map((lines) => writeLoop(join(here, `loop${lines}.txt`), lines, 3));
  waybench(here, ['new', 'project', ...traces, '--policy', './mine.ts', ...ONE_SET_FLAGS]);
  waybench(here, ['run', 'project', '--trust']);
  const explain = (workload) =>
    waybench(here, [
      'explain',
      'project',
      '--topic',
      'dead-lines',
      '--policy',
      'mine',
      '--workload',
      workload,
      '--trust',
    ]);
  const before = explain('loop5').stdout;
  write(1);
  assert.equal(
    explain('loop5').stdout,
    `${before}Mine: this is of an older engine or version of the policy.\n`,
  );
  assert.match(explain('loop6').stderr, /error: the result is from an older engine or policy/);
});
