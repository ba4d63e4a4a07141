// These use the built package, as a script in another folder would.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { PACKAGE_FOLDER, resourcePath } from '../../../../src/main/installation.ts';
import { copyOfBuiltIn } from '../../../../src/main/own-policies/copy.ts';
import { catalogueEntries } from '../../../../src/main/policies/catalogue.ts';
import { FIXED_WAY } from '../../../support/own-policies.ts';
import { ONE_SET, ONE_SET_FLAGS, scratchFolder, waybench, writeLoop } from '../../../support/runs.ts';

const folder = scratchFolder();
process.env.WAYBENCH_HOME = join(folder, 'home');
mkdirSync(join(folder, 'node_modules'));
symlinkSync(PACKAGE_FOLDER, join(folder, 'node_modules', 'waybench'), 'junction');
const write = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));
write('package.json', '{ "type": "module" }');
const trace = writeLoop(join(folder, 'five.txt'), 5, 10);
const mine = write('mine.ts', FIXED_WAY);

const load = createRequire(join(folder, 'script.js'));
const library = load('waybench');
const page = (name) => readFileSync(join(PACKAGE_FOLDER, 'docs', name), 'utf8');
const exampleIn = (name) => /```ts\n(.*?)```/s.exec(page(name))[1];
const missesOf = (results) => results.map(({ policy, cores }) => [policy, cores[0].llc.misses]);

test('every export is in the manual', () => {
  assert.deepEqual(Object.keys(library), ['listPolicies', 'readProject', 'run', 'runProject']);
  for (const [module, name] of [
    [library, 'library.md'],
    [load('waybench/policy'), 'own-policies.md'],
  ]) {
    assert.deepEqual(
      Object.keys(module).filter((key) => !new RegExp(`\`(new )?${key}\\b`).test(page(name))),
      [],
    );
  }
  assert.deepEqual(library.listPolicies(), catalogueEntries());
});

test('run compares built-in and own policies over a sweep', async () => {
  const set = { ...ONE_SET, 'llc.size': [256, 512] };
  const { results } = await library.run({
    traces: [trace],
    policies: ['lru', mine],
    set,
    warmup: 0,
    jobs: 1,
  });
  // Two sets hold all five lines.
  assert.deepEqual(missesOf(results), [
    ['lru', 50],
    ['mine', 23],
    ['lru', 5],
    ['mine', 5],
  ]);
  await assert.rejects(library.run({ traces: [trace], policy: ['lru'] }), {
    name: 'InputError',
    message: /"policy"/,
  });
});

test("a project's code runs only with trust, and its results come back with their source", async () => {
  waybench(folder, [
    'new',
    'study',
    'five.txt',
    ...ONE_SET_FLAGS,
    '--warmup',
    '0',
    '--policy',
    'lru,mine.ts',
  ]);
  write('mine.ts', `${FIXED_WAY}// changed`);
  const path = join(folder, 'study');
  const options = { experiment: 'Comparison', jobs: 1 };
  assert.match((await library.runProject(path, options)).failures[0].message, /not trusted/);
  assert.deepEqual((await library.runProject(path, { ...options, trust: true })).failures, []);
  const project = library.readProject(path);
  const results = project.results(project.experiments[0].id);
  assert.deepEqual(missesOf(results), [
    ['lru', 50],
    ['mine', 23],
  ]);
  assert.deepEqual(results.map(project.sourceOf), [undefined, `${FIXED_WAY}// changed`]);
});

test("the manual's script runs, and ends by itself", () => {
  const script = write('script.ts', exampleIn('library.md'));
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, trace], { encoding: 'utf8' });
  assert.equal(status, 0, stderr);
  assert.match(stdout, /^(five reference llc\.size=[12]MiB (lru|srrip:bits=[23]) 1\.000\n){6}$/);
});

test('the types accept the manual, the template and a copy of every policy, and catch a mistake', async () => {
  const files = [
    write('script.ts', `declare const process: { argv: string[] };\n${exampleIn('library.md')}`),
    write('tutorial.ts', exampleIn('own-policies.md')),
    write('template.ts', readFileSync(resourcePath('policy-template.ts'), 'utf8')),
    write('mistake.ts', FIXED_WAY.replace('=> way,', '=> access.address + way,')),
  ];
  for (const entry of catalogueEntries())
    files.push(write(`copy-${entry.id}.ts`, await copyOfBuiltIn(entry, 'Copy')));
  const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2024', '--pretty', 'false'];
  const { stdout } = spawnSync(process.execPath, [compiler, ...flags, ...files], {
    cwd: folder,
    encoding: 'utf8',
  });
  assert.match(stdout, /^mistake\.ts\(9,\d+\): error TS2339: Property 'address'.*\s*$/);
});

test('a list of mixes needs no traces, and a table can be given its columns and level', async () => {
  write('timed.txt', '10 0x40\n20 0x80\n30 0x40\n');
  const options = { columns: ['cycle', 'address'], belowPrivate: true, warmup: 0, jobs: 1 };
  const { results } = await library.run({ mixes: write('mixes.txt', 'timed timed\n'), ...options });
  assert.deepEqual(
    results[0].cores.map(({ instructions, llc }) => [instructions, llc.hits]),
    [
      [30, 1],
      [30, 1],
    ],
  );
  await assert.rejects(library.run(options), /traces: give at least one/);
});
