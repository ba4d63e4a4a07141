import assert from 'node:assert/strict';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { after, beforeEach, test } from 'node:test';
import { checkRequest } from '../../../src/main/requests/check.ts';
import { ResultsDatabase } from '../../../src/main/results/database.ts';
import { forecast } from '../../../src/main/runs/forecast.ts';
import { Runner } from '../../../src/main/runs/runner.ts';
import { identifyTrace } from '../../../src/main/traces/identify.ts';
import { traceFolder } from '../../../src/main/traces/store.ts';
import { resourcePath } from '../../../src/main/installation.ts';
import { hierarchies, scratchFolder } from '../../support/runs.ts';

const home = (process.env.WAYBENCH_HOME = scratchFolder());
beforeEach(() => fs.readdirSync(home).forEach((name) => fs.rmSync(join(home, name), { recursive: true })));
const runner = new Runner({ jobs: 1 });
after(() => runner.close());
const JOIN = resourcePath('traces', 'join.champsimtrace.xz');
const skip = availableParallelism() < 2;

async function requestFor(path, window = {}) {
  const trace = { ...(await identifyTrace(path)), name: 'trace' };
  const workloads = [{ name: 'trace', traces: [trace] }];
  return [
    checkRequest({ workloads, hierarchies: hierarchies({}), policies: [{ id: 'lru' }], window }),
    trace,
  ];
}

const streamsOf = (trace) => fs.globSync(join(traceFolder(trace), '*.filtered'));

test('a trace is filtered once, while it is imported, to the same stream', { skip }, async (t) => {
  const [request, trace] = await requestFor(JOIN);
  const [queued, beside] = ['run', 'runBeside'].map((name) => t.mock.method(runner.pool, name).mock);
  const kinds = ({ calls }) => calls.map(({ arguments: [task] }) => task.kind);
  await runner.run(request, new ResultsDatabase());
  assert.deepEqual([kinds(queued), kinds(beside)], [['import', 'replay'], ['filter']]);

  const [path, ...others] = streamsOf(trace);
  const early = fs.readFileSync(path);
  fs.rmSync(path);
  await runner.run(request, new ResultsDatabase(), { ignoreStored: true });
  assert.deepEqual([kinds(queued).slice(2), others], [['import', 'filter', 'replay'], []]);
  assert.ok(fs.readFileSync(path).equals(early));
});

test('nothing is kept of a trace whose checksum fails at its very end', { skip }, async (t) => {
  const bytes = fs.readFileSync(JOIN);
  const indexBytes = 4 * (bytes.readUInt32LE(bytes.length - 8) + 1);
  bytes[bytes.length - 12 - indexBytes - 1] ^= 1;
  const path = join(scratchFolder(), 'damaged.xz');
  fs.writeFileSync(path, bytes);
  const [request, trace] = await requestFor(path);
  const beside = t.mock.method(runner.pool, 'runBeside').mock;
  const { failures } = await runner.run(request, new ResultsDatabase());
  assert.deepEqual([failures[0].code, beside.callCount()], ['trace-damaged', 1]);
  assert.deepEqual([streamsOf(trace), fs.readdirSync(join(home, 'scratch'))], [[], []]);
});

test('the estimate counts only what is missing', async () => {
  const [request] = await requestFor(JOIN, { warmup: 0, instructions: 200_000 });
  const database = new ResultsDatabase();
  const cold = forecast(request, database, { jobs: 1 }).cost;
  await runner.run(request, database);
  const again = forecast(request, database, { jobs: 1, ignoreStored: true }).cost;
  assert.ok(cold.diskBytes > 0 && again.seconds < cold.seconds / 2);
  assert.deepEqual([again.diskBytes, forecast(request, database, { jobs: 1 }).cost], [0, undefined]);
});

test('a run that the disk cannot hold is refused before any work', async (t) => {
  const [request] = await requestFor(JOIN, { instructions: 1e9 });
  t.mock.method(fs, 'statfsSync', () => ({ blocks: 1000, bavail: 256, bsize: 4096 }));
  syncBuiltinESMExports();
  t.after(() => (t.mock.restoreAll(), syncBuiltinESMExports()));
  const tasks = t.mock.method(runner.pool, 'run').mock;
  const refusal = { code: 'disk-too-small', message: /needs about \d+ MiB .* has 1 MiB free/ };
  await assert.rejects(runner.run(request, new ResultsDatabase()), refusal);
  assert.equal(tasks.callCount(), 0);

  const onCost = t.mock.fn();
  await runner.run(request, new ResultsDatabase(), { ignoreDisk: true, onCost, signal: AbortSignal.abort() });
  assert.equal(onCost.mock.calls[0].arguments[0].freeBytes, 2 ** 20);
});
