import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { checkRequest } from '../../../src/main/requests/check.ts';
import { ResultsDatabase } from '../../../src/main/results/database.ts';
import { keyed } from '../../../src/main/results/spec.ts';
import { Runner } from '../../../src/main/runs/runner.ts';
import { StoredPlan, storedResults } from '../../../src/main/runs/stored.ts';
import { hierarchies, loopTrace, scratchFolder } from '../../support/runs.ts';

const folder = (process.env.WAYBENCH_HOME = scratchFolder());
const traces = await Promise.all(
  [2, 3, 5, 6, 7].map((lines) => loopTrace(folder, `loop${lines}`, lines, 10)),
);
const request = checkRequest({
  workloads: traces.map((trace) => ({ name: trace.name, traces: [trace] })),
  hierarchies: hierarchies(),
  policies: [{ id: 'fifo' }],
  window: { warmup: 0 },
});

// One real run gives the rows, which each case stores again under other versions and with other cycles.
const runner = new Runner({ jobs: 1 });
after(() => runner.close());
const first = new ResultsDatabase(join(folder, 'first.sqlite'));
const saved = { runs: [], facts: new Map() };
first.save = (runs, facts) => (
  saved.runs.push(...runs),
  facts.forEach((value, key) => saved.facts.set(key, value))
);
await runner.run(request, first);

function store(database, policy, count, cycles, earlier = (spec) => spec) {
  const hashes = traces.slice(0, count).map(({ hash }) => hash);
  const runs = saved.runs.filter(
    ({ spec }) => spec.policy.id === policy && hashes.includes(spec.programs[0].trace),
  );
  database.save(
    runs.map(({ spec, outcome }) => ({
      ...keyed(earlier(spec), earlier(spec).policy.parameters),
      outcome: { ...outcome, cores: [{ ...outcome.cores[0], cycles }] },
      timeline: {},
    })),
    saved.facts,
  );
}

const newDatabase = () => new ResultsDatabase(join(scratchFolder(), 'results.sqlite'));
const speedups = (database) =>
  storedResults(request, database).map(({ metrics, outdated }) => [
    metrics.speedup && +metrics.speedup.toFixed(9),
    outdated,
  ]);
const times = (count, value) => Array(count).fill(value);

const EARLIER = {
  policy: (spec) => ({ ...spec, policy: { ...spec.policy, revision: 0 } }),
  engine: (spec) => ({ ...spec, engineRevision: 0 }),
  reader: (spec) => ({
    ...spec,
    readerRevision: undefined,
    programs: [{ ...spec.programs[0], id: 'earlier' }],
  }),
};

for (const [what, earlier] of Object.entries(EARLIER)) {
  test(`a rerun that stops midway gives the earlier ${what}'s results or the current one's, and never both`, () => {
    const database = newDatabase();
    const rerun = (count) =>
      ['lru', 'fifo'].map((policy) => store(database, policy, count, policy === 'lru' ? 600 : 200));
    store(database, 'lru', 5, 600, what === 'policy' ? undefined : earlier);
    store(database, 'fifo', 5, 300, earlier);
    rerun(2);
    assert.deepEqual(
      [speedups(database), new StoredPlan(request, database).isStale],
      [times(5, [2, true]), true],
    );
    rerun(3);
    assert.deepEqual(
      [speedups(database), new StoredPlan(request, database).isStale],
      [times(3, [3, false]), true],
    );
    rerun(5);
    assert.deepEqual(
      [speedups(database), new StoredPlan(request, database).isStale],
      [times(5, [3, false]), false],
    );
  });
}

test('a baseline is of one version in all the speedups over it', () => {
  const database = newDatabase();
  store(database, 'fifo', 5, 100);
  store(database, 'lru', 5, 200, EARLIER.policy);
  store(database, 'lru', 2, 400);
  assert.deepEqual(speedups(database), times(5, [2, true]));
  store(database, 'lru', 3, 400);
  assert.deepEqual(speedups(database), [...times(3, [4, false]), ...times(2, [null, false])]);
});

test('workloads that share a run are reported before anything runs', () => {
  const [a, b] = traces;
  const workloads = [
    { name: 'a', traces: [a] },
    { name: 'pair', traces: [a, b] },
    { name: 'twice', traces: [a], cores: 2 },
  ];
  assert.deepEqual(checkRequest({ ...request, workloads }).warnings, []);
  workloads.push({ name: 'program', traces: [a, b], weights: [1, 2] });
  assert.match(
    checkRequest({ ...request, workloads }).warnings.join(),
    /more than once: a is a slice of program\.$/,
  );
});

test('a run under an earlier default does not pass for one with the value that was asked for', async () => {
  const database = newDatabase();
  const srrip = (...choices) =>
    checkRequest({
      ...request,
      workloads: request.workloads.slice(0, 1),
      policies: choices.map((parameters) => ({ id: 'srrip', parameters })),
    });
  await runner.run(srrip({}), first);
  const earlier = (spec) => ({
    ...spec,
    policy: { ...spec.policy, revision: 0, parameters: { ...spec.policy.parameters, bits: 5 } },
  });
  store(database, 'srrip', 1, 100, earlier);
  assert.deepEqual(
    storedResults(srrip({}, { bits: 2 }), database).map(({ policy }) => policy),
    ['srrip'],
  );
});
