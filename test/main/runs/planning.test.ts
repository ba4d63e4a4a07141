import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { test } from 'node:test';
import { checkRequest } from '../../../src/main/requests/check.ts';
import { planWorkload } from '../../../src/main/runs/plan.ts';
import { projectOfRequest } from '../../../src/main/projects/from-request.ts';
import { experimentRequest } from '../../../src/main/requests/from-project.ts';
import { withFields } from '../../../src/shared/hierarchy/hierarchy.ts';
import { applyChanges } from '../../../src/shared/project/changes.ts';
import { ProgressMeter } from '../../../src/main/runs/progress.ts';
import { digest, keyed } from '../../../src/main/results/spec.ts';
import { spanOf, windowFor } from '../../../src/main/runs/window.ts';
import { hierarchies } from '../../support/runs.ts';

test('what a window leaves out follows from the length of the trace', () => {
  const cases = [
    [{}, 20e6, 250e6, 4e6, 16e6],
    [{}, 2e9, 250e6, 50e6, 200e6],
    [{}, 3, 250e6, 0, 3],
    [{ warmup: 0 }, 2e9, undefined, 0, 2e9],
    [{ warmup: 5e6 }, 20e6, undefined, 5e6, 15e6],
    [{ instructions: 8e6 }, 100, 10e6, 2e6, 8e6],
    [{ warmup: 0, instructions: 7 }, 100, 7, 0, 7],
  ];
  for (const [request, length, span, warmup, instructions] of cases) {
    assert.deepEqual([spanOf(request), windowFor(request, length)], [span, { warmup, instructions }]);
  }
  assert.throws(() => windowFor({ warmup: 100 }, 100), /leaves none to measure/);
});

test('a key is the hash of sorted JSON, which stored results rely on', () => {
  const expected = createHash('sha256').update('{"a":[1,"x"],"b":{"c":true}}').digest('hex').slice(0, 32);
  assert.equal(digest({ b: { d: undefined, c: true }, a: [1, 'x'] }), expected);
});

test('revisions change the key and keep the lineage; all else changes both', () => {
  const policy = { id: 'p', parameters: { bits: 2 }, revision: 1 };
  const program = { trace: 'hash', id: 'id', warmup: 1, instructions: 2 };
  const spec = {
    hierarchy: {},
    policy,
    programs: [program],
    sharedAddressSpace: false,
    seed: 1,
    engineRevision: 1,
  };
  const sameAfter = (changes) => {
    const [first, second] = [spec, { ...spec, ...changes }].map((each) => keyed(each, { bits: 2, added: 5 }));
    return [first.key === second.key, first.lineage === second.lineage];
  };
  const revisions = [
    { engineRevision: 2 },
    { policy: { ...policy, revision: 2 } },
    { policy: { ...policy, parameters: { bits: 2, added: 5 } } },
    { programs: [{ ...program, id: 'other' }] },
  ];
  const others = [
    { hierarchy: { 'llc.ways': 8 } },
    { policy: { ...policy, parameters: { bits: 3 } } },
    { seed: 2 },
    { sharedAddressSpace: true },
    ...[{ trace: 'x' }, { warmup: 0 }, { thread: 0 }, { options: { radix: 10 } }].map((change) => ({
      programs: [{ ...program, ...change }],
    })),
  ];
  for (const changes of revisions) assert.deepEqual(sameAfter(changes), [false, true]);
  for (const changes of others) assert.deepEqual(sameAfter(changes), [false, false]);
});

test('a request past the limits is refused before any work', () => {
  const trace = { name: 't', hash: '' };
  const request = {
    workloads: [{ name: 'w', traces: [trace] }],
    hierarchies: hierarchies(),
    policies: [{ id: 'lru' }],
  };
  const workload = (fields) => ({ workloads: [{ name: 'w', traces: [trace, trace], ...fields }] });
  const cases = [
    [workload({ traces: Array(33).fill(trace) }), /1 to 32 cores, and this one has 33/],
    [workload({ cores: 1 }), /2 traces do not fit on 1 core/],
    [workload({ weights: [1] }), /there are 1 for 2/],
    [workload({ weights: [0, 0] }), /all zero/],
    [{ window: { instructions: 0 } }, /the least is 1/],
    [{ window: { instructions: 1e12 } }, /100B instructions at most/],
    [{ seeds: [-1] }, /a seed is a whole number/],
    [{ seeds: Array.from({ length: 100_001 }, (_, seed) => seed) }, /the limit is 100000/],
    [{ baseline: { id: 'srrip', parameters: { bits: [2, 3] } } }, /not a sweep/],
  ];
  for (const [changes, message] of cases)
    assert.throws(() => checkRequest({ ...request, ...changes }), { name: 'InputError', message });
});

test('the time left follows the speed that is measured', () => {
  let seconds = 0;
  const meter = new ProgressMeter(2, () => seconds);
  const tickets = Array.from({ length: 6 }, () => meter.expect('replay', 1e12, 'lru on gcc'));
  assert.equal(meter.estimate().secondsLeft, null);
  for (const ticket of tickets.slice(0, 2)) ticket.advance(0);
  seconds = 100;
  tickets[0].close(true);
  tickets[1].advance(1);
  // Four tasks of 100 s are left for two workers.
  const { secondsLeft, fraction, activities } = meter.estimate();
  assert.ok(Math.abs(secondsLeft - 200) < 1 && Math.abs(fraction - 1 / 3) < 0.01);
  assert.deepEqual(activities, ['lru on gcc']);
});

test('the estimate recovers when runs are far slower than guessed', () => {
  let seconds = 0;
  const meter = new ProgressMeter(1, () => seconds);
  const tickets = Array.from({ length: 100 }, () => meter.expect('replay', 1e6));
  for (const ticket of tickets.slice(0, 10)) {
    ticket.advance(0);
    seconds++;
    ticket.close(true);
    meter.estimate();
  }
  // Ninety tasks of a second are left. Small setbacks of the bar are hidden.
  const { secondsLeft, fraction } = meter.estimate();
  assert.ok(
    Math.abs(secondsLeft - 90) < 1 && fraction >= 0.1 && fraction < 0.21,
    `${secondsLeft} ${fraction}`,
  );
});

const named = (name, fields) => ({ name, hierarchy: withFields(fields) });
const pairRequest = (more) =>
  checkRequest({ workloads: [], hierarchies: [named('main', {})], policies: [{ id: 'srrip' }], ...more });

function planPair(request) {
  const seats = ['a', 'b'].map((name) => ({ name, traits: {}, program: { trace: name, id: name } }));
  return planWorkload(request, { name: 'pair', seats, sharedAddressSpace: false, warnings: [] });
}

test('solo and dedicated runs take the policy and the hierarchy that were chosen, through a project too', () => {
  const lone = (request) => {
    const [{ alone, dedicated }] = planPair(request);
    return [alone, dedicated].map(([[{ spec }]]) => [spec.policy.id, spec.hierarchy]);
  };
  assert.deepEqual(lone(pairRequest()), [
    ['lru', {}],
    ['lru', { 'llc.size': 2 ** 19 }],
  ]);
  const request = pairRequest({
    sweeps: { 'llc.ways': 8 },
    solo: { hierarchy: named('wide', { 'llc.ways': 32 }) },
    dedicated: { policy: 'fifo' },
  });
  const expected = [
    ['lru', { 'llc.ways': 32 }],
    ['fifo', { 'llc.size': 2 ** 19, 'llc.ways': 8 }],
  ];
  assert.deepEqual(lone(request), expected);
  const project = projectOfRequest('p', '.', request);
  assert.deepEqual(lone(experimentRequest('.', project, project.experiments[0])), expected);
  const without = applyChanges(project, [{ kind: 'remove', list: 'hierarchies', id: 'wide' }]);
  assert.equal(without.experiments[0].solo.hierarchy, undefined);
  assert.throws(() => pairRequest({ solo: { policy: 'nrf' } }), /solo runs on main: nrf needs/);
});

test('a policy that draws no random numbers runs once for all seeds, unless they shuffle the sets', () => {
  const seeds = (sweeps) =>
    planPair(pairRequest({ seeds: [1, 2], sweeps })).map(({ own }) => own[0].spec.seed);
  assert.deepEqual(
    [seeds({}), seeds({ 'llc.shuffleSets': true })],
    [
      [1, 1],
      [1, 2],
    ],
  );
});
