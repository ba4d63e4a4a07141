import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { checkRequest } from '../../../src/main/requests/check.ts';
import { ResultsDatabase } from '../../../src/main/results/database.ts';
import { arraySpans, cutIntoBatches, TASK_SECONDS, taskCount } from '../../../src/main/slurm/batches.ts';
import { arrayLimitIn } from '../../../src/main/slurm/client.ts';
import { readResult, SubmissionFolder } from '../../../src/main/slurm/folder.ts';
import { minutesIn } from '../../../src/main/slurm/launch.ts';
import { survey } from '../../../src/main/slurm/survey.ts';
import { judgeTask } from '../../../src/main/slurm/task-state.ts';
import { replaySeconds } from '../../../src/main/slurm/work.ts';
import { sandbox } from '../../support/projects.ts';
import { hierarchies, loopTrace, waybench, writeLoop } from '../../support/runs.ts';

const newFolder = sandbox();

test('batches are even, keep their order, and are empty only for lack of items', () => {
  const cut = (costs, count) => cutIntoBatches(costs, costs, count);
  assert.deepEqual(cut([1, 1, 1, 1, 4, 2, 2], 3), [[1, 1, 1, 1], [4], [2, 2]]);
  assert.deepEqual(cut([1, 1, 100], 3), [[1], [1], [100]]);
  assert.deepEqual(cut([100, 1, 1], 2), [[100], [1, 1]]);
  assert.deepEqual(cut([5], 3), [[5], [], []]);
});

test('the number of tasks follows the work, the wish and the failures, within the items', () => {
  const minutes = (count) => Array(count).fill(60);
  assert.equal(taskCount(minutes(11), 300), 3);
  assert.equal(taskCount(minutes(10_000), 300), 500);
  assert.equal(taskCount(minutes(10_000), 300, 1500), 1500);
  assert.equal(taskCount(minutes(3), 300, 1500), 3);
  assert.equal(taskCount(minutes(5), 300, undefined, 4), 4);
  assert.equal(taskCount([], 300), 0);
});

test("arrays stay within both of Slurm's limits", () => {
  assert.equal(arrayLimitIn('MaxArraySize            = 1001\nSchedulerParameters     = (null)\n'), 1001);
  assert.equal(
    arrayLimitIn('MaxArraySize = 100001\nSchedulerParameters = defer,max_array_tasks=1000\n'),
    1000,
  );
  const spans = (tasks, limit) => arraySpans(tasks, limit).map(({ first, count }) => `${first}+${count}`);
  assert.deepEqual(spans(2500, 1001), ['0+1001', '1001+1001', '2002+498']);
  assert.deepEqual(spans(2, 0), ['0+1', '1+1']);
});

test("times are read as sbatch's manual describes them", () => {
  const times = ['90', '1:30', '2:00:30', '1-2', '1-2:03', '1-0:00:30', 'infinite'];
  assert.deepEqual(times.map(minutesIn), [90, 1.5, 120.5, 1560, 1563, 1440.5, Infinity]);
});

test('a large study has each solo run once, and a missing trace costs only its mixes', async () => {
  const folder = newFolder();
  const traces = await Promise.all(
    Array.from({ length: 40 }, (_, i) => loopTrace(folder, `t${i}`, i + 1, 1)),
  );
  const workloads = Array.from({ length: 200 }, (_, mix) => ({
    name: `mix${mix}`,
    traces: [0, 1, 2, 3].map((core) => traces[(mix + core * (1 + Math.floor(mix / 40))) % 40]),
  }));
  const request = {
    workloads,
    hierarchies: hierarchies({}),
    policies: [{ id: 'lru' }, { id: 'random' }],
    seeds: Array.from({ length: 29 }, (_, seed) => seed + 1),
    window: { instructions: 1e9 },
  };
  const look = () =>
    survey([checkRequest(request)], new ResultsDatabase(join(folder, 'results.sqlite')), folder, new Set());
  // LRU and 29 seeds on each mix; each trace alone with the whole LLC and with a quarter.
  const { runs, preparations } = look();
  assert.deepEqual([runs.length, preparations.length], [200 * 30 + 2 * 40, 40]);
  // With the warm-up, a core is guessed at 1.25e9 × 3 ns: (6000 × 4 + 80) × 3.75 s is 301 tasks of 300 s.
  assert.ok(Math.abs(taskCount(runs.map(replaySeconds), TASK_SECONDS.replay) - 301) <= 1);

  fs.rmSync(traces[0].path);
  const rest = look();
  assert.deepEqual([rest.runs.length, rest.preparations.length], [180 * 30 + 2 * 39, 39]);
  assert.match(rest.faults.join(), /^The trace t0 is left out: .*t0\.txt is missing\.$/);
});

test('a trace that is not yet imported is taken to suit a GPU too', async () => {
  const folder = newFolder();
  const request = {
    workloads: [{ name: 'kernel', traces: [await loopTrace(folder, 'kernel', 4, 1)] }],
    hierarchies: hierarchies({ processor: 'cpu,gpu' }),
    policies: [{ id: 'lru' }],
  };
  const { runs } = survey(
    [checkRequest(request)],
    new ResultsDatabase(join(folder, 'results.sqlite')),
    folder,
    new Set(),
  );
  assert.deepEqual(
    runs.map(({ spec }) => spec.hierarchy.processor ?? 'cpu'),
    ['cpu', 'gpu'],
  );
});

test('a task that Slurm has forgotten is judged by its log', () => {
  const judge = (log, more = {}) => {
    const { state, failures } = judgeTask({ readLog: () => log, isCancelled: false, ...more });
    return [state, ...failures].join(': ');
  };
  const started = 'replay-0 started on n1\nworking on lru on gcc\n';
  const ended = (why) =>
    `${started}slurmstepd: error: *** JOB 7 ON n1 CANCELLED AT 2026-01-01T00:00:00${why} ***\n`;
  assert.match(judge(ended(' DUE TO TIME LIMIT')), /^timedOut/);
  assert.equal(judge(ended('')), 'cancelled');
  assert.match(judge(ended(' DUE TO PREEMPTION')), /^failed.*PREEMPTION/);
  assert.match(
    judge(`${started}slurmstepd: error: Detected 1 oom-kill event(s)\n`),
    /^failed: The memory ran out/,
  );
  assert.equal(
    judge(ended(' DUE TO TIME LIMIT') + started),
    'failed: It was killed while working on lru on gcc.',
  );
  assert.match(judge('task.sh: 11: exec: /opt/node: not found\n'), /^failed.*node: not found/);
  assert.match(judge(undefined), /^failed: It never started/);
  assert.equal(judge(undefined, { isCancelled: true }), 'cancelled');
  assert.equal(judge(started, { queued: 'COMPLETED' }), 'done');
  assert.equal(judge(started, { queued: 'REQUEUED' }), 'pending');
  assert.equal(judge(started, { queued: 'SUSPENDED' }), 'running');
});

test('the first assignment stands, and a changed byte in a result is noticed', () => {
  const project = newFolder();
  const folder = SubmissionFolder.of(project, SubmissionFolder.create(project));
  const offer = (fault) => folder.offerAssignment({ facts: {}, batches: [], faults: [fault] }).faults;
  assert.deepEqual([offer('first'), offer('second')], [['first'], ['first']]);

  folder.saveResult({ key: 'abc' });
  const [path] = folder.resultFiles();
  assert.deepEqual(readResult(path), { key: 'abc' });
  const bytes = fs.readFileSync(path);
  bytes[15] ^= 1;
  fs.writeFileSync(path, bytes);
  assert.equal(readResult(path), 'damaged');
});

test('mistakes in the flags, and a machine without Slurm, get plain errors', () => {
  const folder = newFolder();
  waybench(folder, ['new', 'study', writeLoop(join(folder, 'loop.txt'), 4, 10)]);
  const errorOf = (...flags) => {
    const env = { PATH: folder, WAYBENCH_HOME: join(folder, 'home'), NO_COLOR: '1' };
    const { status, stderr } = waybench(folder, ['run', ...flags], { env });
    assert.equal(status, 1);
    return stderr;
  };
  assert.match(errorOf('study', '--slurm'), /^error: Slurm was not found on this machine.*\n$/);
  assert.match(errorOf('study', '--partition', 'main'), /add --slurm to use --partition/);
  assert.match(errorOf('study', '--slurm', '--no-cache'), /--slurm takes no --no-cache/);
  assert.match(errorOf('study', '--slurm', '--max-running', 'x'), /--max-running: give a whole number/);
  assert.match(errorOf('loop.txt', '--slurm'), /loop\.txt is not a project/);
});
