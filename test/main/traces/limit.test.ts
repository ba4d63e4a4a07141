import assert from 'node:assert/strict';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { after, beforeEach, test } from 'node:test';
import { checkRequest } from '../../../src/main/requests/check.ts';
import { ResultsDatabase } from '../../../src/main/results/database.ts';
import { Runner } from '../../../src/main/runs/runner.ts';
import { traceId } from '../../../src/main/traces/identity.ts';
import { leaseTraces, setStoreLimit, storeLimit, trimStore } from '../../../src/main/traces/limit.ts';
import { traceFolder } from '../../../src/main/traces/store.ts';
import { parseStoreLimit } from '../../../src/shared/store-limit.ts';
import { hierarchies, loopTrace, scratchFolder } from '../../support/runs.ts';

const runner = new Runner({ jobs: 1 });
after(() => runner.close());
const home = (process.env.WAYBENCH_HOME = scratchFolder());
let a, b, c;
beforeEach(async () => {
  for (const name of fs.readdirSync(home)) fs.rmSync(join(home, name), { recursive: true });
  const folder = scratchFolder();
  [a, b, c] = await Promise.all(['a', 'b', 'c'].map((name, index) => loopTrace(folder, name, 5 + index, 10)));
  for (const trace of [a, b, c]) await run(trace);
  // The oldest first, an hour apart, and each import before its stream.
  [a, b, c].flatMap(filesOf).forEach((path, age) => fs.utimesSync(path, 3600 * age, 3600 * age));
});

async function run(trace, policy = 'lru') {
  const workloads = [{ name: trace.name, traces: [trace] }];
  const request = checkRequest({ workloads, hierarchies: hierarchies(), policies: [{ id: policy }] });
  const { results, failures } = await runner.run(request, new ResultsDatabase());
  assert.deepEqual(failures, []);
  return results[0].cores[0].llc.misses;
}

function filesOf(trace) {
  return ['*.chunks', '*.filtered'].flatMap((pattern) => fs.globSync(join(traceFolder(trace), pattern)));
}
const kept = () =>
  [a, b, c].map((trace) =>
    filesOf(trace)
      .map((path) => path.split('.').at(-1))
      .join(),
  );
const totalBytes = () => [a, b, c].flatMap(filesOf).reduce((sum, path) => sum + fs.statSync(path).size, 0);

test('the least recently used files go first, and only as many as need be', async () => {
  await run(a, 'fifo');
  await setStoreLimit(totalBytes() - 1);
  assert.deepEqual(kept(), ['filtered', 'chunks,filtered', 'chunks,filtered']);
  await setStoreLimit(totalBytes() - 1);
  await setStoreLimit(totalBytes() - 1);
  assert.deepEqual(kept(), ['filtered', '', 'chunks,filtered']);
  assert.equal(fs.existsSync(traceFolder(b)), false);
});

test('an import whose file has gone or changed is never dropped, and still runs', async () => {
  fs.rmSync(a.path);
  fs.appendFileSync(b.path, 'R 0x40\n');
  await setStoreLimit(0);
  assert.deepEqual(kept(), ['chunks', 'chunks', '']);
  // Five lines in turn through four ways: FIFO misses all 40 references after the warm-up.
  assert.equal(await run(a, 'fifo'), 40);
});

test('a run that needs more than the limit finishes, and then the limit holds again', async () => {
  await setStoreLimit(0);
  assert.deepEqual([await run(a, 'fifo'), kept()], [40, ['', '', '']]);
  assert.deepEqual(fs.readdirSync(join(home, 'scratch')), []);
});

test('a run that is refused for the disk drops nothing', async (t) => {
  t.mock.method(fs, 'statfsSync', () => ({ blocks: 1000, bavail: 256, bsize: 4096 }));
  syncBuiltinESMExports();
  t.after(() => (t.mock.restoreAll(), syncBuiltinESMExports()));
  const request = checkRequest({
    workloads: [{ name: 'a', traces: [a] }],
    hierarchies: hierarchies(),
    policies: [{ id: 'lru' }],
    window: { warmup: 0, instructions: 100e9 },
  });
  await assert.rejects(runner.run(request, new ResultsDatabase(), { signal: AbortSignal.abort() }), {
    code: 'disk-too-small',
  });
  assert.deepEqual(kept(), Array(3).fill('chunks,filtered'));
});

test("another run's traces stay while it lasts", async () => {
  const release = leaseTraces([traceId(a)]);
  await setStoreLimit(0);
  assert.deepEqual(kept(), ['chunks,filtered', '', '']);
  release();
  await trimStore();
  assert.deepEqual(kept(), ['', '', '']);
});

test('a limit needs a unit, and one that cannot be read drops nothing', async () => {
  assert.deepEqual(['1.5 GiB', 'None', '0'].map(parseStoreLimit), [1.5 * 2 ** 30, null, 0]);
  assert.throws(() => parseStoreLimit('50'), /needs a unit, such as 50GiB/);
  fs.writeFileSync(join(home, 'store.json'), '{"limitBytes": 1');
  assert.deepEqual([storeLimit(), await trimStore()], [null, 0]);
});
