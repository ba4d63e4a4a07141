import assert from 'node:assert/strict';
import { globSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, beforeEach, test } from 'node:test';
import { checkRequest } from '../../../src/main/requests/check.ts';
import { connect } from '../../../src/main/results/connection.ts';
import { ResultsDatabase } from '../../../src/main/results/database.ts';
import { forecast } from '../../../src/main/runs/forecast.ts';
import { Runner } from '../../../src/main/runs/runner.ts';
import { keyed } from '../../../src/main/results/spec.ts';
import { storedResults } from '../../../src/main/runs/stored.ts';
import { identifyTrace } from '../../../src/main/traces/identify.ts';
import { hierarchies, loopTrace, ONE_SET, scratchFolder } from '../../support/runs.ts';

const folder = (process.env.WAYBENCH_HOME = scratchFolder());
const log = join(folder, 'tasks.log');
const runner = new Runner({
  jobs: 1,
  workerEntry: new URL('../../support/spying-worker.ts', import.meta.url),
});
after(() => runner.close());

// On four ways, LRU misses every read of a loop of five lines, and only the first lap of a loop of three.
const five = await loopTrace(folder, 'five', 5, 100);
const three = await loopTrace(folder, 'three', 3, 100);
const alone = (trace) => ({ name: trace.name, traces: [trace] });
const missesOf = (results) => results.map(({ cores }) => cores.map(({ llc }) => llc.misses).join());
const asStored = (results) => results.map((result) => ({ ...result, cached: true }));

function request(policies, workloads = [alone(five)], rest = {}) {
  return checkRequest({
    workloads,
    hierarchies: hierarchies(),
    policies: policies.map((id) => ({ id })),
    window: { warmup: 0 },
    ...rest,
  });
}

/** Counts the tasks since the last call. */
function tasks() {
  const kinds = readFileSync(log, 'utf8').split('\n');
  writeFileSync(log, '');
  return ['import', 'filter', 'replay'].map((kind) => kinds.filter((each) => each === kind).length);
}

let database;
beforeEach(() => {
  database = new ResultsDatabase(join(scratchFolder(), 'results.sqlite'));
  rmSync(join(folder, 'traces'), { recursive: true, force: true });
  writeFileSync(log, '');
});

test('the gap is measured only against an optimum whose parameters leave it a limit', async () => {
  const mix = [{ name: 'mix', traces: [five, three] }];
  const gaps = async (workloads, id, ...forms) => {
    const policies = forms.map((parameters) => ({ id, parameters }));
    const { results } = await runner.run(request([], workloads, { policies }), database);
    return results.map(({ metrics }) => metrics.gapClosed);
  };
  assert.deepEqual(await gaps(mix, 'noptb-miss', { finishedCores: 'served' }, { iterations: 1 }), [
    null,
    null,
  ]);
  assert.equal((await gaps(mix, 'noptb-miss', { finishedCores: 'served' }, {}))[1], 1);
  assert.deepEqual(await gaps(mix, 'noptb-miss', { start: 'misses', iterations: 11 }), [1]);
  assert.deepEqual(await gaps([alone(five)], 'optb', { uses: 'all' }, { bypassWritebacks: false }), [
    null,
    null,
  ]);
});

test('each task is done once, and only for what is missing', async () => {
  const streamed = [];
  const both = [alone(five), alone(three)];
  const { results } = await runner.run(request(['lru', 'optb'], both), database, {
    onResult: (result) => streamed.push(result),
  });
  // The optimum keeps four of the five lines, and misses once a lap after the first.
  assert.deepEqual(missesOf(results), ['500', '104', '3', '3']);
  assert.deepEqual(
    results.map(({ metrics }) => metrics.gapClosed),
    [0, 1, null, null],
  );
  assert.equal(results[1].metrics.speedup, results[1].cores[0].ipc / results[0].cores[0].ipc);
  assert.deepEqual(new Set(streamed), new Set(results));
  assert.deepEqual(tasks(), [2, 2, 4]);
  assert.equal(database.timeline(results[0].key).samples.at(-1).misses[0], 500);

  const more = request(['lru', 'fifo'], both);
  assert.deepEqual(forecast(more, database), { total: 4, stored: 2, failures: [] });
  assert.deepEqual(
    (await runner.run(more, database)).results.map(({ cached }) => cached),
    [true, false, true, false],
  );
  assert.deepEqual(tasks(), [0, 0, 2]);
  await runner.run(more, database, { ignoreStored: true });
  assert.deepEqual(tasks(), [0, 0, 4]);
});

test('a mix gets its solo runs and its baseline unasked', async () => {
  const eightWays = { hierarchies: hierarchies({ ...ONE_SET, 'llc.size': 1024, 'llc.ways': 8 }) };
  const mix = { name: 'mix', traces: [five, three], cores: 3 };
  const [result, ...others] = (await runner.run(request(['fifo'], [mix], eightWays), database)).results;
  // For each trace a run on the whole LLC and one on a share of it; then the mix under LRU and FIFO.
  assert.deepEqual([others, tasks()], [[], [2, 2, 6]]);
  const solos = (await runner.run(request(['lru'], [five, three, five].map(alone), eightWays), database))
    .results;
  assert.deepEqual(tasks(), [0, 0, 0]);
  assert.deepEqual(
    result.cores.map(({ trace, ipcAlone }) => [trace, ipcAlone]),
    solos.map(({ workload, cores }) => [workload, cores[0].ipc]),
  );
  assert.equal(
    result.metrics.weightedSpeedup,
    result.cores.reduce((sum, { ipc, ipcAlone }) => sum + ipc / ipcAlone, 0),
  );
  assert.ok(result.metrics.speedup > 0 && result.metrics.unfairnessM1 === 0);
});

test('both paths give the same result, and the direct one filters nothing', async () => {
  const mix = request(['srrip'], [{ name: 'mix', traces: [five, three] }]);
  const direct = await runner.run(mix, database, { path: 'direct' });
  assert.equal(tasks()[1], 0);
  assert.deepEqual(await runner.run(mix, database, { ignoreStored: true }), direct);
});

test('only a randomised policy runs again for another seed', async () => {
  const { results } = await runner.run(request(['lru', 'random'], undefined, { seeds: [1, 2, 3] }), database);
  assert.deepEqual([results.length, new Set(results.map(({ key }) => key)).size, tasks()[2]], [6, 4, 4]);
  assert.ok(new Set(missesOf(results.slice(3))).size > 1);
});

test('a short trace loops, with one warning that gives both lengths', async () => {
  const looped = request(['lru'], [{ ...alone(three), cores: 2 }], {
    window: { warmup: 100, instructions: 900 },
  });
  const [{ warnings, cores }] = (await runner.run(looped, database)).results;
  assert.equal(cores[0].instructions, 900);
  assert.equal(
    warnings.filter((warning) => /three has 300 instructions and the run needs 1000/.test(warning)).length,
    1,
  );
});

test('threads get a core each, and share their lines', async () => {
  writeFileSync(join(folder, 'threads.csv'), `address,core\n${'0x1000,0\n0x1000,1\n0x1000,1\n'.repeat(50)}`);
  const trace = { ...(await identifyTrace(join(folder, 'threads.csv'))), name: 't' };
  const workloads = [{ ...alone(trace), threads: true }, alone(trace), alone({ ...trace, thread: 1 })];
  const { results } = await runner.run(request(['lru'], workloads), database);
  assert.deepEqual(
    results.map(({ cores }) => cores.map(({ instructions }) => instructions)),
    [[50, 100], [150], [100]],
  );
  assert.equal(results[0].cores[0].llc.misses + results[0].cores[1].llc.misses, 1);
  assert.deepEqual(
    results.map(({ warnings }) => /has 2 threads/.test(warnings.join())),
    [false, true, false],
  );
});

test('SimPoint slices make one result', async () => {
  const program = { name: 'program', traces: [five, three], weights: [0.25, 0.75] };
  const [whole, first, second] = (
    await runner.run(request(['lru'], [program, alone(five), alone(three)]), database)
  ).results;
  // MPKI 1000 and 10. Counts are rounded, on 800 instructions.
  assert.equal(whole.metrics.mpki, 0.25 * 1000 + 0.75 * 10);
  assert.ok(
    Math.abs(1 / whole.cores[0].ipc - (0.25 / first.cores[0].ipc + 0.75 / second.cores[0].ipc)) < 1 / 800,
  );
  assert.deepEqual(
    whole.setup.slices.map(({ key }) => key),
    [first.key, second.key],
  );
});

test('a bad trace, an unsuitable policy and a dead worker each fail alone', async () => {
  writeFileSync(join(folder, 'bad'), 'not a trace at all');
  const bad = { ...(await identifyTrace(join(folder, 'bad'))), name: 'bad' };
  const twoWays = { hierarchies: hierarchies({ ...ONE_SET, 'llc.ways': 2 }) };
  const { results, failures, cancelled } = await runner.run(
    request(['fifo', 'ship', 'srrip'], [alone(bad), alone(five)], twoWays),
    database,
  );
  assert.deepEqual(
    [results.map(({ workload, policy }) => `${workload} ${policy}`), cancelled],
    [['five srrip'], false],
  );
  assert.deepEqual(
    failures.map(({ workload }) => workload),
    ['bad', 'bad', 'bad', 'five', 'five'],
  );
  assert.match(failures[3].message, /worker died/);
  assert.match(failures[4].unsuitable, /PCs/);
});

test('cancelling keeps what has finished, and resuming gives what an unbroken run does', async () => {
  const experiment = request(['lru', 'nru', 'srrip', 'lip'], [alone(five), alone(three)], {
    window: { instructions: 200_000 },
  });
  const stop = new AbortController();
  const first = await runner.run(experiment, database, { signal: stop.signal, onResult: () => stop.abort() });
  assert.ok(first.results.length > 0 && first.cancelled === first.results.length < 8);
  assert.deepEqual([first.failures, storedResults(experiment, database)], [[], asStored(first.results)]);
  const resumed = await runner.run(experiment, database);
  assert.equal(resumed.results.filter(({ cached }) => cached).length, first.results.length);
  const unbroken = await runner.run(experiment, database, { ignoreStored: true });
  assert.deepEqual(asStored(resumed.results), asStored(unbroken.results));
});

test('a damaged stream is rebuilt, and so is the stored trace beneath it', async () => {
  const window = { window: { warmup: 0, instructions: 321 } };
  await runner.run(request(['lru'], undefined, window), database);
  for (const path of globSync(join(folder, 'traces', '*', '*.{filtered,chunks}'))) truncateSync(path, 20);
  const another = new Runner({ jobs: 1 });
  const { results } = await another.run(request(['fifo'], undefined, window), database);
  await another.close();
  assert.deepEqual(missesOf(results), ['321']);
});

test('stored results need neither the trace nor the store', async () => {
  const { results } = await runner.run(request(['lru', 'fifo']), database);
  rmSync(join(folder, 'traces'), { recursive: true });
  const withoutFile = request(['lru', 'fifo'], [alone({ name: 'five', hash: five.hash })]);
  assert.deepEqual(storedResults(withoutFile, database), asStored(results));
  assert.deepEqual((await runner.run(withoutFile, database)).results, asStored(results));
});

test("an older engine's results stay visible and marked, and are never compared with the present one's", async () => {
  await runner.run(request(['lru', 'fifo']), database);
  const connection = connect(database.path);
  const bodies = connection
    .prepare('DELETE FROM runs RETURNING body')
    .pluck()
    .all()
    .map((body) => JSON.parse(body));
  connection.close();
  database.save(
    bodies.map(({ spec, outcome }) => ({
      ...keyed({ ...spec, engineRevision: 0 }, spec.policy.parameters),
      outcome: { ...outcome, cores: [{ ...outcome.cores[0], cycles: spec.policy.id === 'lru' ? 300 : 100 }] },
      timeline: {},
    })),
  );
  const summary = () =>
    storedResults(request(['lru', 'fifo']), database).map(({ outdated, metrics }) => [
      outdated,
      metrics.speedup,
    ]);
  assert.deepEqual(summary(), [
    [true, 1],
    [true, 3],
  ]);
  assert.equal((await runner.run(request(['lru']), database)).results[0].cached, false);
  assert.deepEqual(summary(), [
    [false, 1],
    [true, 3],
  ]);
});

test('a database that cannot be written stops the run, with the cause', async () => {
  const blocked = new ResultsDatabase(database.path);
  blocked.save = () => database.merge(join(folder, 'missing'));
  await assert.rejects(runner.run(request(['lru', 'fifo']), blocked), {
    name: 'InputError',
    message: /no such file/,
  });
});
