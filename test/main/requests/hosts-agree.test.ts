// One question, put to each host. The expected counts are those of loops on one set of four ways.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import * as library from '../../../src/main/hosts/library/index.ts';
import { checkRequest } from '../../../src/main/requests/check.ts';
import { worded } from '../../../src/renderer/remedies.ts';
import { errorReply, valueOf } from '../../../src/shared/api/messages.ts';
import { edit, experimentChange, runToEnd, sharedService } from '../../support/projects.ts';
import {
  hierarchies,
  ONE_SET,
  ONE_SET_FLAGS,
  scratchFolder,
  waybench,
  writeLoop,
} from '../../support/runs.ts';

const folder = scratchFolder();
process.env.WAYBENCH_HOME = join(folder, 'home');
const service = sharedService();
const five = writeLoop(join(folder, 'five.txt'), 5, 10);
const options = { traces: [five], set: ONE_SET, warmup: 0, jobs: 1 };
const flags = [five, ...ONE_SET_FLAGS, '--warmup', '0'];

const command = (...args) => waybench(folder, ['run', ...args, '--jobs', '1', '--format', 'json']);
const keys = (results) => results.map(({ policy, key }) => `${policy} ${key}`).sort();
const policiesIn = (entries) => entries.map(({ policy }) => policy);

test('"all" gives the same results everywhere, and what does not suit is no failure', async () => {
  const scripted = await library.run({ ...options, policies: ['all'] });
  const { status, stdout } = command(...flags, '--policy', 'all');
  const printed = JSON.parse(stdout);
  assert.deepEqual([status, printed.failures, scripted.failures], [0, [], []]);
  assert.deepEqual(keys(printed.results), keys(scripted.results));
  assert.deepEqual(printed.leftOut, scripted.leftOut);
  // The trace has no PCs.
  assert.ok(policiesIn(scripted.leftOut).includes('ship'));
  assert.deepEqual(
    policiesIn([...scripted.results, ...scripted.leftOut]).sort(),
    library
      .listPolicies()
      .map(({ id }) => id)
      .sort(),
  );

  waybench(folder, ['new', 'all', ...flags, '--policy', 'all']);
  await service.call('projects.open', { path: join(folder, 'all') });
  assert.equal((await runToEnd(service)).failed, 0);
  const experiment = 'comparison';
  assert.deepEqual(
    keys((await service.call('results.list', { experiment })).results),
    keys(scripted.results),
  );
  const { unsuitable } = await service.call('experiments.plan', { experiment });
  assert.deepEqual(policiesIn(unsuitable), policiesIn(scripted.leftOut));
});

test('a policy that is named fails where it does not suit, even as a baseline that is not listed', async () => {
  const scripted = await library.run({ ...options, policies: ['lru'], baseline: 'ship' });
  const printed = JSON.parse(command(...flags, '--policy', 'lru', '--baseline', 'ship').stdout);
  assert.deepEqual(printed.failures, scripted.failures);
  assert.partialDeepStrictEqual(scripted.failures, [{ policy: 'ship', code: 'policy-unsuitable' }]);
  assert.deepEqual(policiesIn(scripted.results), ['lru']);
  await assert.rejects(library.run({ ...options, policies: ['optb'], cores: 2 }), {
    code: 'policy-unsuitable',
  });
});

test('every host warns of a field that has no effect', async () => {
  const notices = [];
  await library.run({
    ...options,
    set: { ...ONE_SET, 'l2.ways': 4 },
    onNotice: (text) => notices.push(text),
  });
  assert.match(notices.join(), /^l2\.ways has no effect here/);

  waybench(folder, ['new', 'idle', ...flags]);
  await service.call('projects.open', { path: join(folder, 'idle') });
  await edit(service, experimentChange({ sweeps: { 'l2.ways': 4 } }));
  assert.deepEqual((await service.call('experiments.plan', { experiment: 'comparison' })).notes, notices);
  await service.call('projects.close');
  assert.ok(command('idle').stderr.includes(notices[0]));
});

test('an error keeps its code and facts on the way to each host, which adds its own remedy', async () => {
  const packed = gzipSync(readFileSync(writeLoop(join(folder, 'long.txt'), 20_000, 1)));
  const cut = join(folder, 'cut.gz');
  writeFileSync(cut, packed.subarray(0, packed.length / 2));

  const [failure] = (await library.run({ ...options, traces: [cut] })).failures;
  assert.equal(failure.code, 'trace-cut-short');
  assert.ok(failure.facts.readableInstructions > 0 && failure.facts.readableInstructions < 20_000);
  assert.match(failure.message, /are readable\. .* with allowTruncated: true\.$/);
  assert.match(command(cut).stderr, /are readable\. .* with --allow-truncated\.$/m);

  await service.call('projects.create', { name: 'Cut', parent: folder });
  await service.call('traces.add', { paths: [cut] });
  const [{ error }] = (await service.call('traces.state')).incoming;
  assert.equal(error.code, 'trace-cut-short');
  assert.match(worded(error), /are readable\. Fetch it again, or use that part\.$/);

  assert.equal((await library.run({ ...options, traces: [cut], allowTruncated: true })).results.length, 1);
});

test('a wrong request rejects with a code, which also crosses the API', async () => {
  const error = await library.run({ ...options, policies: ['srip'] }).catch((error) => error);
  const expected = { name: 'InputError', code: 'unknown-policy', message: error.message, facts: error.facts };
  assert.partialDeepStrictEqual(error.facts, { name: 'srip', guess: 'srrip' });
  assert.throws(() => valueOf(JSON.parse(JSON.stringify(errorReply(error)))), expected);
  await assert.rejects(library.run({ ...options, seeds: '3..1' }), {
    code: 'invalid-sweep',
    message: /^options\.seeds: /,
  });
});

test('a checked request means the same when a Slurm task checks it again', () => {
  const checked = checkRequest({
    workloads: [{ name: 'w', traces: [{ name: 't', hash: '' }] }],
    hierarchies: hierarchies(),
    sweeps: { 'llc.size': '256,512' },
    policies: [
      { id: 'srrip', parameters: { bits: '2..3' } },
      { id: 'fifo', optional: true },
    ],
    listsBaseline: true,
  });
  assert.deepEqual(
    checked.policies.map(({ name }) => name),
    ['lru', 'srrip:bits=2', 'srrip:bits=3', 'fifo'],
  );
  const again = checkRequest(JSON.parse(JSON.stringify(checked)));
  assert.deepEqual({ ...again, choices: [] }, { ...checked, choices: [] });
});
