import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { WorkerPool } from '../../../src/main/workers/pool.ts';
import { scratchFolder } from '../../support/runs.ts';

const pool = new WorkerPool(new URL('../../support/pool-worker.ts', import.meta.url), 1);
after(() => pool.close());

test('waiting tasks go by priority, then in order', async () => {
  const order = [];
  const tasks = [
    ['first', 5],
    ['c', 2],
    ['a', 1],
    ['d', 2],
    ['b', 1],
  ];
  await Promise.all(
    tasks.map(([value, priority]) => pool.run({ value }, { priority }).then((done) => order.push(done))),
  );
  assert.deepEqual(order, ['first', 'a', 'b', 'c', 'd']);
});

test('an error keeps its name, code and facts, and harms no other task', async () => {
  await assert.rejects(pool.run({ act: 'throw', value: 'bad' }), {
    name: 'InputError',
    message: 'bad',
    code: 'invalid-value',
    facts: { value: 'bad' },
  });
  assert.equal(await pool.run({ value: 1 }), 1);
});

test('a task whose worker dies is tried once more', async () => {
  const marker = join(scratchFolder(), 'died');
  const [once, always, next] = [{ act: 'die-once', value: marker }, { act: 'die' }, { value: 2 }].map(
    (task) => pool.run(task),
  );
  await assert.rejects(always, /its worker died \(exit code 3\)/);
  assert.deepEqual([await once, await next], [marker, 2]);
});

for (const act of ['report', 'hang']) {
  test(`cancelling stops a task that would ${act} for ever, and only the tasks of its signal`, async () => {
    const stop = new AbortController();
    const cancelled = [{ act }, { value: 0 }].map((task) => pool.run(task, { signal: stop.signal }));
    const other = pool.run({ value: 3 });
    stop.abort();
    await Promise.all(cancelled.map((task) => assert.rejects(task, { name: 'AbortError' })));
    assert.equal(await other, 3);
  });
}
