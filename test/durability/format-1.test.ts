// The fixture is a project as format version 1 stored it. Every later release must open it whole, so once that
// version is released the fixture never changes: a failure here calls for a migration.
import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, test } from 'node:test';
import { connect } from '../../src/main/results/connection.ts';
import { ResultsDatabase } from '../../src/main/results/database.ts';
import { edit, projectJson, sandbox, sharedService, storedMisses } from '../support/projects.ts';
import { waybench } from '../support/runs.ts';

const fixture = join(import.meta.dirname, '..', 'fixtures', 'project-v1');
const folder = sandbox()();
const service = sharedService();
const results = async (experiment) => (await service.call('results.list', { experiment })).results;
let project;

before(async () => {
  for (const name of ['project.json', 'results.sqlite']) cpSync(join(fixture, name), join(folder, name));
  ({ project } = await service.call('projects.open', { path: folder }));
});

test('every item is read as it was saved', () => {
  const saved = projectJson(fixture);
  assert.equal(saved.version, 1);
  for (const list of [
    'name',
    'traces',
    'simPointGroups',
    'mixes',
    'ownPolicies',
    'policySets',
    'experiments',
    'figures',
  ]) {
    assert.partialDeepStrictEqual(project[list], saved[list]);
  }
  assert.partialDeepStrictEqual(project.hierarchies, [
    { name: 'one set', machine: { private: 'none', llc: { size: 256, ways: 4 } } },
  ]);
});

test('every result is there, without the traces', async () => {
  // Ten laps of 4 and of 5 lines in 4 ways. The slices weigh 2 and 1, and have 90 reads in all.
  assert.deepEqual(await storedMisses(service, 'programs'), {
    'fits lru': 4,
    'fits optb': 4,
    'a_b & 5% lru': 50,
    'a_b & 5% optb': 14,
    'slices lru': 36,
    'slices optb': 14,
  });
  const sharing = await results('sharing');
  assert.equal(sharing.length, 2 * 2 * 3 * 2, 'workloads, sizes, policies and seeds');
  for (const { key, cores, metrics } of sharing) {
    assert.deepEqual(
      cores.map(({ instructions }) => instructions),
      [32, 32],
    );
    assert.ok(metrics.speedup > 0 && metrics.fairness > 0, 'its baseline and solo runs are there too');
    assert.ok((await service.call('results.timeline', { key })).samples.length > 0);
  }
});

test("an own policy's results and source are there, without its file", async () => {
  // Three lines stay. The other two take turns in the first way, and miss in every lap.
  assert.equal((await storedMisses(service, 'own'))['a_b & 5% first-way'], 3 + 2 * 10);
  const [{ setup }] = (await results('own')).filter(({ policy }) => policy === 'first-way');
  const { stdout } = waybench(folder, [
    'own',
    'source',
    'first-way',
    setup.policy.sourceHash,
    '--project',
    '.',
  ]);
  assert.equal(stdout.trim(), readFileSync(join(fixture, 'policies', 'first-way.ts'), 'utf8').trim());
});

test('the first save keeps the old file, and loses nothing', async () => {
  const before = await results('sharing');
  await edit(service, { kind: 'rename', name: 'Renamed' });
  assert.equal(
    readFileSync(join(folder, 'project.json.backup-v1'), 'utf8'),
    readFileSync(join(fixture, 'project.json'), 'utf8'),
  );
  assert.ok(projectJson(folder).version > 1);
  const reopened = await service
    .call('projects.close')
    .then(() => service.call('projects.open', { path: folder }));
  assert.deepEqual(reopened.project, { ...project, name: 'Renamed' });
  assert.deepEqual(await results('sharing'), before);
});

test('its figures are drawn', () => {
  for (const [figure, label] of Object.entries({ bars: '>Fits<', sweep: 'SRRIP', why: 'cycles' })) {
    const { status, stderr } = waybench(folder, ['figure', '.', '--figure', figure, '--out', 'figure.svg']);
    assert.equal(status, 0, stderr);
    assert.ok(readFileSync(join(folder, 'figure.svg'), 'utf8').includes(label), label);
  }
});

test("its results stay, as outdated, when the engine's, the readers' and every policy's revision have risen", async () => {
  const all = async () =>
    (await Promise.all(project.experiments.map(({ id }) => results(id))))
      .flat()
      .map(({ metrics, outdated }) => ({ metrics, outdated }));
  const before = await all();
  // The readers' has risen already. The others are lowered here, which comes to the same.
  const database = new ResultsDatabase(join(folder, 'results.sqlite'));
  const connection = connect(database.path);
  const rows = connection.prepare('DELETE FROM runs RETURNING key, lineage, body').all();
  connection.close();
  database.save(
    rows.map(({ key, lineage, body }) => {
      const { spec, outcome } = JSON.parse(body);
      const earlier = { ...spec, engineRevision: 0, policy: { ...spec.policy, revision: 0 } };
      return { key: `earlier ${key}`, lineage, spec: earlier, outcome, timeline: {} };
    }),
  );
  assert.ok(before.length > 30 && before.every(({ outdated }) => outdated));
  assert.deepEqual(await all(), before);
});
