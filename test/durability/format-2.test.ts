// The fixture is a project as format version 2 stored it, with each field that the version added. Its ChampSim runs are
// made up. Once that version is released the fixture never changes: a failure here calls for a migration.
import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { LIST_NAMES } from '../../src/shared/project/schema.ts';
import { FIXED_WAY } from '../support/own-policies.ts';
import { projectJson, sandbox, sharedService, storedMisses } from '../support/projects.ts';

const fixture = join(import.meta.dirname, '..', 'fixtures', 'project-v2');
const folder = sandbox()();
const service = sharedService();
const results = async (experiment) => (await service.call('results.list', { experiment })).results;
let project;

before(async () => {
  for (const name of ['project.json', 'results.sqlite', 'snapshots'])
    cpSync(join(fixture, name), join(folder, name), { recursive: true });
  ({ project } = await service.call('projects.open', { path: folder }));
});

test('every item is read as it was saved', () => {
  // A size is saved with its unit, and read as a number.
  const withoutMachines = (items) =>
    JSON.parse(JSON.stringify(items, (key, value) => (key === 'machine' ? undefined : value)));
  const saved = projectJson(fixture);
  assert.equal(saved.version, 2);
  for (const list of LIST_NAMES)
    assert.partialDeepStrictEqual(project[list], withoutMachines(saved[list] ?? []));
  assert.partialDeepStrictEqual(project.hierarchies[1].machine, {
    llc: { size: 256, perCore: true, shuffleSets: true },
    energy: { tagNj: 0.05 },
    warnings: ['The L1I prefetcher is not modelled.'],
  });
});

test('every result is there, without the traces or the policies', async () => {
  // Ten laps of 4 and of 5 lines in 4 ways. Evicting one way keeps three lines, and taking turns keeps none.
  assert.deepEqual(await storedMisses(service, 'programs'), {
    'fits lru': 4,
    'fits turns': 4,
    'fits turns@v1': 4,
    'thrashes lru': 50,
    'thrashes turns': 50,
    'thrashes turns@v1': 5 + 2 * 9,
  });
  assert.partialDeepStrictEqual((await results('cpp')).at(-1), {
    cores: [{ llc: { misses: 5 + 2 * 9 } }],
    totalStorageBits: null,
    printed: 'always way 0\n',
  });
  const sharing = await results('sharing');
  assert.equal(sharing.length, 2 * 2, 'policies and seeds');
  assert.ok(
    sharing.every(({ metrics }) => metrics.speedup > 0 && metrics.fairness > 0),
    'with their baseline and solo runs',
  );
  const imported = (await results('champsim')).filter(({ setup }) => setup.simulator === 'ChampSim');
  assert.deepEqual(
    imported.map(({ metrics }) => [metrics.mpki, metrics.speedup]),
    [
      [80, 1],
      [60, 2000 / 1600],
    ],
  );
});

test("the traces' facts and the policies' sources are there too", async () => {
  const { thrashes } = (await service.call('traces.state')).traces;
  // On the reference hierarchy its five lines are all fetched in the warm-up.
  assert.partialDeepStrictEqual(thrashes, {
    state: 'missing',
    facts: { instructions: 50, baselineMpki: 0 },
  });
  const [{ hash }] = project.ownPolicies[0].versions;
  assert.equal(await service.call('ownPolicies.source', { id: 'turns', hash }), FIXED_WAY);
  assert.match((await service.call('ownPolicies.list'))[1].source, /find_victim[^]*#define VICTIM 0/);
});

test('its figures are drawn', async () => {
  const labels = { bars: '>Ours<', programs: 'FIFO', simulators: 'ChampSim', why: 'thrashes' };
  for (const figure of project.figures)
    assert.ok((await service.call('figures.preview', { figure })).svg.includes(labels[figure.id]), figure.id);
});

test('its snapshot gives the bytes that it kept, and is compared with the project', async () => {
  const name = 'submitted';
  for (const [format, file] of Object.entries({
    pdf: 'figure.pdf',
    png: 'figure-72.png',
    methods: 'methods.tex',
  })) {
    const kept = gunzipSync(readFileSync(join(fixture, 'snapshots', name, `${file}.gz`)));
    assert.ok(kept.equals(await service.call('snapshots.file', { name, format })), format);
  }
  const { differences, means } = await service.call('snapshots.compare', { name });
  assert.deepEqual(
    differences.filter(({ topic }) => topic !== 'Versions'),
    [],
  );
  assert.ok(means.length > 0 && means.every(({ then, now }) => then === now));
});
