// A seed chooses each moment, counted from a sign on the disk that the phase has begun, so that a kill lands in its
// phase however fast or loaded the machine is.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, rmSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { readProject } from '../../src/main/projects/project-file.ts';
import { projectDatabase } from '../../src/main/projects/contents.ts';
import { experimentRequest } from '../../src/main/requests/from-project.ts';
import { storedResults } from '../../src/main/runs/stored.ts';
import { Random } from '../../src/sim/random.ts';
import { startWaybench, startWorkbench } from '../support/processes.ts';
import { edit, experimentChange, sandbox, until } from '../support/projects.ts';
import { champsimBytes } from '../support/trace.ts';

const KILLS = { import: 14, run: 20, save: 16 };
const random = new Random(6);
const root = sandbox()();
const folder = join(root, 'project');
const home = process.env.WAYBENCH_HOME;
const run = () => startWaybench(['run', folder, '--jobs', '1', '--quiet']);
let unbroken;

function writeTrace(name, lines) {
  const instructions = Array.from({ length: 70_000 }, (_, index) => ({
    pc: 0x400000 + 4 * (index % 64),
    [index % 5 === 0 ? 'stores' : 'loads']: [0x10000000 + 64 * random.below(lines)],
  }));
  writeFileSync(join(root, name), champsimBytes(instructions));
  return join(root, name);
}

/** Opens the project, and gives each stored result as text. Damage would be noticed, and fail the test. */
function stored() {
  const { project } = readProject(folder);
  const database = projectDatabase(folder, assert.fail);
  const results = storedResults(experimentRequest(folder, project, project.experiments[0]), database);
  return results.map(({ key, workload, cores, dram }) =>
    JSON.stringify([
      workload,
      key,
      cores.map(({ cycles, llc }) => [cycles, llc]),
      dram,
      database.timeline(key),
    ]),
  );
}

function assertWhole(finished = []) {
  const now = stored();
  assert.deepEqual(
    finished.filter((result) => !now.includes(result)),
    [],
    'finished results were lost',
  );
  assert.deepEqual(
    now.filter((result) => !unbroken.includes(result)),
    [],
    'results differ from the unbroken run',
  );
  return now;
}

async function assertResumes() {
  const resumed = run();
  assert.equal(await resumed.ended, 0, resumed.stderr);
  assert.deepEqual(stored(), unbroken);
}

/** Kills after the `count`th change to a matching file in `place`. Returns false if the process ended first. */
async function killAfterChanges(started, place, isWatched, count, delayMs) {
  const { promise, resolve } = Promise.withResolvers();
  const watcher = watch(place, (_, name) => isWatched(name) && --count === 0 && resolve());
  await Promise.race([promise, started.ended]);
  watcher.close();
  if (delayMs > 0) await setTimeout(delayMs);
  return (await started.kill()) !== 0;
}

before(async () => {
  const traces = [writeTrace('a', 3000), writeTrace('b', 6000)];
  const flags = [
    '--policy',
    'lru,srrip:bits=1..4,random',
    '--set',
    'private=none',
    '--set',
    'llc.size=64KiB..256KiB',
  ];
  const created = startWaybench(['new', folder, ...traces, ...flags]);
  assert.equal(await created.ended, 0, created.stderr);
  assert.equal(await run().ended, 0);
  unbroken = stored();
  assert.equal(unbroken.length, 2 * 6 * 3);
});

function forgetResults() {
  for (const name of readdirSync(folder)) if (name.startsWith('results.sqlite')) rmSync(join(folder, name));
}

test(`kill -9 at ${KILLS.import} moments of importing and filtering`, async (t) => {
  const scratch = join(home, 'scratch');
  let midWrite = 0;
  for (let kills = 0; kills < KILLS.import;) {
    rmSync(join(home, 'traces'), { recursive: true, force: true });
    forgetResults();
    const leftovers = readdirSync(scratch);
    const isNew = (name) => !leftovers.includes(name);
    if (!(await killAfterChanges(run(), scratch, isNew, 1 + random.below(8), 0))) continue;
    if (readdirSync(scratch).some(isNew)) midWrite++;
    assertWhole();
    if (++kills % 4 === 2) await assertResumes();
  }
  t.diagnostic(`${midWrite} kills left a partial file`);
});

test(`kill -9 at ${KILLS.run} moments of running`, async (t) => {
  let [finished, midWrite] = [[], 0];
  forgetResults();
  for (let kills = 0; kills < KILLS.run;) {
    if (
      await killAfterChanges(
        run(),
        folder,
        (name) => name.startsWith('results'),
        1 + random.below(20),
        random.below(2),
      )
    )
      kills++;
    if (existsSync(join(folder, 'results.sqlite-journal'))) midWrite++;
    finished = assertWhole(finished);
    if (finished.length < unbroken.length) continue;
    forgetResults();
    finished = [];
  }
  await assertResumes();
  t.diagnostic(`${midWrite} kills fell within a transaction`);
});

test(`kill -9 at ${KILLS.save} moments of saving`, async () => {
  const notes = (number) => `${number} ${'x'.repeat(90_000)}`;
  let acknowledged = 0;
  for (let kills = 0; kills < KILLS.save; kills++) {
    const workbench = await startWorkbench(['serve', folder, '--jobs', '1']);
    const first = acknowledged + 1;
    const editing = (async () => {
      for (; ; acknowledged++) await edit(workbench, experimentChange({ notes: notes(acknowledged + 1) }));
    })().catch(() => {});
    await until(() => acknowledged >= first, 1);
    await killAfterChanges(
      workbench,
      folder,
      (name) => name.includes('project.json'),
      1 + random.below(12),
      0,
    );
    await editing;
    const saved = readProject(folder).project.experiments[0].notes;
    assert.ok(
      [notes(acknowledged), notes(acknowledged + 1)].includes(saved),
      `edit ${acknowledged} was lost`,
    );
  }
  assert.deepEqual(stored(), unbroken);
});

test('results that the workbench has shown survive kill -9, and merge from the copy as it was left', async () => {
  forgetResults();
  const workbench = await startWorkbench(['serve', folder, '--jobs', '1']);
  await workbench.call('experiments.run', { experiment: 'comparison' });
  const done = await until(async () => (await workbench.call('experiments.statuses'))[0].done);
  await Promise.race([
    until(() => existsSync(join(folder, 'results.sqlite-journal')) || workbench.hasEnded, 0),
    setTimeout(1000),
  ]);
  await workbench.kill();
  assert.ok(projectDatabase(join(root, 'elsewhere')).merge(folder).added >= done);
  assert.ok(assertWhole().length >= done);
});
