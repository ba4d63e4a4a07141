import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { errorSummary, parseLimit } from '../../../src/main/champsim/errors.ts';
import { labelsOf } from '../../../src/main/champsim/labels.ts';
import { readOutput, readOutputs } from '../../../src/main/champsim/outputs.ts';
import { readTable } from '../../../src/main/champsim/table.ts';
import { PACKAGE_FOLDER } from '../../../src/main/installation.ts';
import { jsonOutput, textOutput } from '../../support/champsim-outputs.ts';
import { writeFiles } from '../../support/cpp-policies.ts';
import { scratchFolder } from '../../support/runs.ts';

const folder = scratchFolder();
const MIX = [
  { trace: '429.mcf-22B', instructions: 10_000, cycles: 40_000, load: [30, 400], rfo: [2, 50] },
  { trace: 'lbm', instructions: 10_000, cycles: 20_000, load: [60, 100], rfo: [4, 20] },
];
const EXPECTED = [
  { trace: '429.mcf-22B', instructions: 10_000, cycles: 40_000, hits: 32, misses: 450, writebacks: 78 },
  { trace: 'lbm', instructions: 10_000, cycles: 20_000, hits: 64, misses: 120, writebacks: 78 },
];
const read = (text) => readOutput(writeFiles(folder, { 'out.txt': text }));

for (const year of [2017, 2022, 2023, 2025]) {
  test(`the text of ${year} gives each core's own window`, () => {
    const { run, traces, instructions } = read(textOutput(year, MIX));
    assert.partialDeepStrictEqual(run.cores, EXPECTED);
    assert.deepEqual(
      run.cores.map(({ privateMisses }) => privateMisses),
      year === 2017 ? [undefined, undefined] : [2, 3],
    );
    assert.deepEqual([run.warmup, instructions, traces[1]], [100, 10_000, '/spec/lbm.champsimtrace.xz']);
    assert.deepEqual(run.dram, year === 2017 ? undefined : { reads: 300, writes: 100, rowHits: 100 });
    assert.equal(run.isScaled, year === 2025 || undefined);
  });
}

test('the JSON gives the same, in whichever order its release lists the cores', () => {
  for (const merges of [undefined, 'mshr_merge'])
    assert.partialDeepStrictEqual(read(jsonOutput(MIX, merges)).run.cores, EXPECTED);
  assert.throws(() => read(jsonOutput(MIX, 'miss_merge')), /either order/);
  assert.partialDeepStrictEqual(read(jsonOutput([MIX[0]], 'miss_merge')).run.cores, [EXPECTED[0]]);
});

test('line ends, encodings and what a policy printed change nothing', () => {
  const text = textOutput(2022, MIX);
  const spellings = [
    text.replaceAll('\n', '\r\n'),
    Buffer.from(`\uFEFF${text}`, 'utf16le'),
    Buffer.from(`${text}caf\xe9 LLC\n`, 'latin1'),
  ];
  for (const spelling of spellings) assert.deepEqual(read(spelling), read(text));
});

test('an output that is cut anywhere is refused, or gives the right misses', () => {
  const text = textOutput(2025, [MIX[0]]);
  for (let length = 0; length < text.length; length += 7) {
    const { outputs, errors } = readOutputs([writeFiles(folder, { 'cut.txt': text.slice(0, length) })]);
    if (outputs.length > 0) assert.equal(outputs[0].run.cores[0].misses, 450);
    else assert.match(errors[0].message, /cut.txt: /);
  }
  assert.throws(() => read(text + text), /several runs/);
});

test("a folder gives its outputs, and a run's text stands for its JSON", () => {
  writeFiles(folder, {
    'all/a.txt': textOutput(2025, MIX),
    'all/a.json': jsonOutput(MIX, 'miss_merge'),
    'all/b/c.json': jsonOutput(MIX),
    'all/notes.txt': 'no',
  });
  const { outputs, errors } = readOutputs([join(folder, 'all')]);
  assert.deepEqual(
    [outputs.map(({ path }) => path.slice(folder.length)), errors],
    [['/all/a.txt', '/all/b/c.json'], []],
  );
});

test("a file's name gives the machine and the policy", () => {
  const names = {
    'stock.lru.429.mcf-22B.txt': 'stock lru',
    'stock.mine.429.mcf-22B.txt': 'stock mine',
    'lru_429.mcf-22B.txt': ' lru',
    'results_50M/429.mcf-22B.champsimtrace.xz-bimodal-no-ship++-1core.txt': 'bimodal-no ship++',
    'my_policy/mcf.out': ' my-policy',
    'ship_7/429.mcf-22B.txt': ' ship-7',
    'results/429.mcf-22B.txt': ' ',
  };
  const outputs = Object.keys(names).map((path) => ({ path, run: { cores: [MIX[0]] } }));
  const labels = labelsOf(outputs, ['lru', 'ship', 'ship++']);
  assert.deepEqual(
    labels.map(({ machine = '', policy = '' }) => `${machine} ${policy}`),
    Object.values(names),
  );
});

const SAMPLES = join(PACKAGE_FOLDER, '..', 'shared', 'traces', 'outputs');

test(
  "ChampSim's own text and JSON agree with each other and with its table",
  { skip: !existsSync(SAMPLES) },
  () => {
    const numbers = (name) =>
      readOutput(join(SAMPLES, name)).run.cores.map(({ instructions, cycles, misses }) => [
        (instructions / cycles).toFixed(4),
        ((1000 * misses) / instructions).toFixed(3),
      ]);
    for (const ending of ['txt', 'json']) {
      assert.deepEqual(numbers(`stock.lru.gcc.${ending}`), [['0.9546', '1.021']]);
      assert.deepEqual(numbers(`prefetch.lru.lattice.${ending}`), [['1.4527', '7.476']]);
      assert.deepEqual(
        numbers(`four.lru.gcc.xz.sqlite.stencil.${ending}`).map(([ipc]) => ipc),
        ['0.5698', '0.7419', '1.2259', '2.0568'],
      );
    }
  },
);

test("a table's rows become runs, and a limit is held against its machines' errors", () => {
  const text =
    'machine;policy;workload;trace;warmup;instructions;ipc;llc_mpki\r\nmine;lru;a+b;a;1M;2M;0.5;\r\nmine;lru;a+b;b;1M;2M;2;3\r\n';
  const path = writeFiles(folder, { 'runs.csv': text, 'machines/mine.json': '{}' });
  assert.partialDeepStrictEqual(readTable(path, {}, 'champsim'), [
    {
      hierarchy: join(folder, 'machines', 'mine.json'),
      warmup: 1e6,
      cores: [
        { trace: 'a', ipc: 0.5 },
        { trace: 'b', ipc: 2, mpki: 3 },
      ],
    },
  ]);
  assert.throws(
    () => readTable(writeFiles(folder, { 'runs.csv': text.replace('0.5', 'x') }), {}, ''),
    /runs.csv, line 2: ipc: /,
  );

  const pair = (machine, policy, ipcError, ipc = 1) => ({
    machine,
    policy,
    ipcError,
    cores: 1,
    waybench: { ipc: ipc * (1 + ipcError) },
    champsim: { ipc },
  });
  const pairs = [pair('x', 'lru', 0.25), pair('x', 'ship', -0.5, 2), pair('y', 'lru', 0)];
  const sizes = errorSummary(pairs, [parseLimit('x+y:ipc.mean=5%')]).map(({ machines, id, error, limit }) =>
    `${machines} ${id} ${error} ${limit ?? ''}`.trim(),
  );
  assert.deepEqual(sizes, [
    'x ipc.mean 0.375',
    'x ipc.worst 0.5',
    'x speedup 0.6',
    'x ranks 1',
    'y ipc.mean 0',
    'y ipc.worst 0',
    'x,y ipc.mean 0.25 0.05',
  ]);
  assert.throws(() => errorSummary(pairs, [parseLimit('mix.mean=5%')]), { code: 'limit-unmeasured' });
});
