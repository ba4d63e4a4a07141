import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { before, test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { EXPORT_FORMATS } from '../../../src/shared/figures/export-format.ts';
import { FIXED_WAY, ROUND_ROBIN } from '../../support/own-policies.ts';
import { edit, loopProject, runToEnd, sandbox, sharedService } from '../../support/projects.ts';
import { ONE_SET, waybench } from '../../support/runs.ts';

// These tell one story, in order.
const parent = sandbox()();
const api = sharedService();
const name = 'Sub<mitted> & 缓存';
const figure = {
  id: 'misses',
  name: 'Misses',
  experiment: 'comparison',
  panels: [{ kind: 'bars', metric: 'mpki' }],
};
const file = async (format, dpi) => Buffer.from(await api.call('snapshots.file', { name, format, dpi }));
const kept = {};
let folder;

async function save(source) {
  const [{ hash: replaces }] = await api.call('ownPolicies.list');
  await api.call('ownPolicies.save', { id: 'mine', source, replaces });
  await runToEnd(api);
}

before(async () => {
  folder = await loopProject(api, parent);
  await api.call('ownPolicies.create', { id: 'mine', policySet: 'policies' });
  await edit(api, { kind: 'put', list: 'figures', item: figure });
  await save(FIXED_WAY);
  await api.call('snapshots.keep', { figure, name, dpi: 72 });
  for (const format of EXPORT_FORMATS) kept[format] = await file(format);
});

test('each file names its snapshot, and is otherwise the export', async () => {
  const note = `Waybench snapshot: ${name}`;
  assert.ok(kept.pdf.includes(Buffer.from(note, 'utf16le').swap16()) && kept.pdf.includes('/Subject'));
  assert.ok(kept.png.includes(`iTXtComment\0\0\0\0\0${note}`));
  const description = '\n<desc>Waybench snapshot: Sub&#60;mitted&#62; &#38; 缓存</desc>';
  const exported = async (format) =>
    Buffer.from(await api.call('figures.export', { figure, format })).toString();
  assert.equal(
    String(kept.svg),
    (await exported('svg')).replace(/<svg .*/, (root) => root + description),
  );
  for (const format of ['tex', 'methods', 'bib'])
    assert.equal(String(kept[format]), `% ${note}\n${await exported(format)}`);
  assert.equal(String(kept.csv), await exported('csv'));
});

test('exports of the same thing share a snapshot, and a name is never given to another', async () => {
  assert.deepEqual(await api.call('snapshots.keep', { figure, format: 'tex' }), { name, isNew: false });
  const narrow = { ...figure, columns: 1 };
  await assert.rejects(api.call('snapshots.keep', { figure: narrow, name }), { code: 'name-taken' });
  const other = await api.call('snapshots.keep', { figure: narrow });
  assert.match(other.name, /^Misses \d{4}-\d\d-\d\d$/);
  await api.call('snapshots.remove', { name: other.name });
  assert.deepEqual(
    (await api.call('snapshots.list')).snapshots.map((each) => each.name),
    [name],
  );
});

test('it holds its results, its machine and the source that gave them', async () => {
  const place = join(folder, 'snapshots', 'sub-mitted');
  const { results, hierarchies } = JSON.parse(gunzipSync(fs.readFileSync(join(place, 'results.json.gz'))));
  assert.deepEqual(
    results.map(({ cores }) => cores[0].llc.misses),
    [4, 4, 4, 50, 14, 23],
  );
  assert.equal(hierarchies.reference.llc.size, 256);
  assert.equal(JSON.parse(fs.readFileSync(join(place, 'snapshot.json'))).sources[0].source, FIXED_WAY);
  assert.deepEqual((await api.call('snapshots.compare', { name })).differences, []);
});

test('then is set against now: the means, the source and the setup', async () => {
  await save(ROUND_ROBIN);
  const { means, sources, differences } = await api.call('snapshots.compare', { name });
  // The mean of 4 misses in 40 reads, and of 23 and then 50 in 50.
  assert.partialDeepStrictEqual(means.at(-1), {
    series: 'Fixed way',
    then: (100 + 460) / 2,
    now: (100 + 1000) / 2,
  });
  assert.deepEqual(sources, [{ policy: 'mine', then: FIXED_WAY, now: ROUND_ROBIN }]);
  assert.deepEqual(
    differences.map(({ topic, subject }) => [topic, subject]),
    [['Versions', 'mine']],
  );

  await edit(
    api,
    {
      kind: 'update',
      list: 'hierarchies',
      id: 'reference',
      fields: { machine: { ...ONE_SET, 'llc.size': 512 } },
    },
    { kind: 'remove', list: 'traces', id: 'fits' },
    { kind: 'update', list: 'figures', id: 'misses', fields: { columns: 1 } },
  );
  await api.call('ownPolicies.rename', { id: 'mine', to: 'sticky' });
  const later = await api.call('snapshots.compare', { name });
  assert.match(later.faultNow, /no results yet/);
  assert.deepEqual(later.sources, [{ policy: 'sticky', then: FIXED_WAY, now: ROUND_ROBIN }]);
  assert.deepEqual(
    later.differences.filter(({ topic }) => topic !== 'Versions'),
    [
      { topic: 'Machine', subject: 'reference: LLC size', then: '256B', now: '512B' },
      { topic: 'Workloads', subject: 'Removed', then: 'fits' },
      { topic: 'Figure', subject: 'columns', then: '2', now: '1' },
      { topic: 'Policies', subject: 'Renamed', then: 'mine', now: 'sticky' },
    ],
  );
});

test('the command line writes the same bytes, with nothing else left of the project', async () => {
  await api.call('projects.close');
  for (const gone of ['results.sqlite', 'policies']) fs.rmSync(join(folder, gone), { recursive: true });
  fs.writeFileSync(join(folder, 'project.json'), 'broken');
  const formats = ['pdf', 'svg', 'png', 'csv', 'tex', 'bib'];
  const again = (...args) => waybench(parent, ['figure', folder, '--snapshot', name, ...args]);
  assert.equal(again(...formats.flatMap((format) => ['--out', `f.${format}`])).status, 0);
  for (const format of formats)
    assert.ok(fs.readFileSync(join(parent, `f.${format}`)).equals(kept[format]), format);
  assert.match(again('--columns', '1').stderr, /just as it was kept, so it takes no --columns/);
  fs.truncateSync(join(folder, 'snapshots', 'sub-mitted', 'figure.pdf.gz'), 100);
  assert.match(again().stderr, /figure\.pdf\.gz is damaged/);
});
