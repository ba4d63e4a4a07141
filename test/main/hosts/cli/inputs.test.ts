import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { traceId } from '../../../../src/main/traces/identity.ts';
import { scratchFolder, waybench } from '../../../support/runs.ts';

const folder = scratchFolder();
cpSync(new URL('../../../fixtures/inputs', import.meta.url), folder, { recursive: true });
const command = (text) => waybench(folder, text.split(' '));

function run(text) {
  const { status, stdout, stderr } = command(`run ${text} --jobs 1 --format JSON`);
  assert.equal(status, 0, stderr);
  return { ...JSON.parse(stdout), stderr };
}

test('trace shows the first lines beside their meaning, and a refusal shows how to say it', () => {
  writeFileSync(join(folder, 'cores.txt'), '0 r 7ffe0040\n1 w 7ffe1080\n2 r 7ffe20c0\n0 r 7ffe3100\n');
  const { stdout, stderr } = command('trace usimm.txt cores.txt mixes.txt');
  assert.match(stdout, /line 1 +9 R 0x7f3a10000000 0x401000 +→ +load 0x7f3a10000000, PC 0x401000, gap 9/);
  assert.match(stderr, /cores.txt: It has the shape of Pin's[^]*--columns\s+core,operation,address/);
  assert.match(stderr, /mixes.txt: It is a list of mixes[^]*--mixes/);
});

test('run says what it assumed, and requests from below the private caches reach the LLC as they are', () => {
  const [dramsim, ramulator, kinds] = run(
    'dramsim3.trace ramulator2-memory.trace champsim-types.csv --warmup 0',
  ).results;
  // Three each of loads and RFOs, which are demands, and of prefetches and write-backs, which are not.
  assert.deepEqual(
    [kinds.cores[0].llc.misses, kinds.cores[0].dram.reads, kinds.cores[0].llc.fills],
    [6, 9, 12],
  );
  assert.deepEqual([dramsim.cores[0].llc.hits, ramulator.cores[0].llc.hits], [3, 0]);
  assert.match(ramulator.warnings.join(), /read as a list of references, .* pass through the private caches/);
});

test("the user's columns and level are stored with a project's trace", () => {
  command('new said ramulator2-memory.trace --columns OP:addr --below-private --warmup 0');
  const { traces } = JSON.parse(readFileSync(join(folder, 'said', 'project.json'), 'utf8'));
  assert.deepEqual(traces[0].options, { columns: 'operation,address', belowPrivate: true });
  assert.equal(run('said').results[0].cores[0].llc.hits, 3);
});

test('slices are paired with their weights, and a set that is incomplete or overlaps is said to be', () => {
  const slices = (...names) => `${names.map((name) => `simpoint/app-${name}`).join(' ')} --warmup 0`;
  const files = '--weights simpoint/weights.txt --simpoints simpoint/simpoints.txt';
  const part = run(`${slices('70B.trace', '5B.trace')} ${files}`);
  assert.match(part.results[0].warnings.join(), /cover 30% of the program/);
  assert.match(part.stderr, /Absent from the slices: interval 900/);
  const whole = run(`${slices('5B.trace', '900B.champsim2', '70B.trace')} ${files}`);
  assert.match(whole.stderr, /app-5B 0.1, app-900B.champsim2 0.7, app-70B 0.2/);
  assert.doesNotMatch(whole.stderr + whole.results[0].warnings, /cover|Absent/);
  assert.equal(whole.results[0].workload, 'app');
  const named = run(`${slices('5B.trace', '70B.trace', '900B.trace')} --weights simpoint/named-weights.txt`);
  assert.match(named.stderr, /app-5B 0.1, app-70B 0.2, app-900B 0.7/);
  assert.match(
    command(`run ${slices('900B.trace', '900B.champsim2')} ${files}`).stderr,
    /interval 900 .*count twice/,
  );
});

test('a list gives a mix for each line', () => {
  const bundled = run('--mixes mixes.txt --warmup 0 --instructions 1k');
  assert.deepEqual(
    bundled.results.map(({ workload }) => workload),
    ['gcc+chase', 'join+stencil'],
  );
  assert.match(bundled.stderr, /own examples/);

  mkdirSync(join(folder, 'lists'));
  writeFileSync(
    join(folder, 'lists', 'a.csv'),
    'mix,core0,core1\r\nmix1,app-5B,/old/home/app-70B.trace\r\nheavy: app-5B app-5B # twice\r\n',
  );
  assert.deepEqual(
    run('--mixes lists/a.csv simpoint').results.map(({ workload }) => workload),
    ['mix1', 'heavy'],
  );
  assert.match(command('run --mixes lists/a.csv').stderr, /a.csv: line 2: there is no trace "app-5B"/);
});

test('the spellings that people type', () => {
  const typed =
    '--policy Belady,MIN --set l3.sets=2048 --set core.frequencyGhz=3200MHz --set dram.casNs=13.75ns';
  const { results, stderr } = run(
    `usimm.txt ${typed} --warmup-instructions 0 --simulation_instructions=1,000`,
  );
  assert.match(stderr, /l3.sets=2048 is llc.size=2MiB/);
  const [{ setup }, ...others] = results;
  assert.deepEqual([setup.policy.id, others], ['opt', []]);
  assert.partialDeepStrictEqual(setup.hierarchy, {
    llc: { size: 2 ** 21 },
    core: { frequencyGhz: 3.2 },
    dram: { casNs: 13.75 },
  });
  assert.partialDeepStrictEqual(setup.programs[0], { warmup: 0, instructions: 1000 });
});

test("an earlier reader's import is read again from its file, and kept where it is the only copy", () => {
  const store = join(folder, 'home', 'traces');
  rmSync(store, { recursive: true, force: true });
  command('new old floats.csv');
  const [trace] = JSON.parse(command('trace floats.csv --format json').stdout);
  const age = () => renameSync(join(store, traceId(trace)), join(store, traceId(trace, 1)));
  age();
  writeFileSync(join(store, traceId(trace, 1), 'stale'), '');
  command('trace floats.csv');
  assert.deepEqual(readdirSync(store), [traceId(trace)]);
  assert.ok(!readdirSync(join(store, traceId(trace))).includes('stale'));
  age();
  rmSync(join(folder, 'floats.csv'));
  assert.equal(run('old').results.length, 1);
});
