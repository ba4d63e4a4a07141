import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { findPrograms } from '../../../src/main/projects/programs.ts';
import { suiteOfFile, traceFiles } from '../../../src/main/projects/trace-files.ts';
import { applyChanges } from '../../../src/shared/project/changes.ts';
import { suitesOf } from '../../../src/shared/project/presentation.ts';
import { grouping, tagging } from '../../../src/shared/project/programs.ts';
import { drawMixes } from '../../../src/shared/project/random-mixes.ts';
import { parseProject } from '../../../src/shared/project/references.ts';
import { scratchFolder } from '../../support/runs.ts';

const NAMES = ['605.mcf_s-1152B', '605.mcf_s-665B', 'xz_1', 'xz_2', '429.mcf-184B', 'bfs'];
const project = parseProject({
  name: 'P',
  traces: NAMES.map((name, at) => ({ id: name, name, hash: String(at).repeat(64), path: `t/${name}.xz` })),
  experiments: [{ id: 'e', name: 'E', workloads: NAMES }],
});

function folderOf(files) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

const weightsOf = (found) =>
  found.map(({ name, slices, source }) => [name, source && slices.map(({ weight }) => weight)]);

test('slices are grouped by name, and weighed by the files of their own program', () => {
  const [weights, simpoints] = ['0.7 0\n0.1 1\n0.2 2\n', '1152 0\n9 1\n665 2\n'];
  const expected = [
    ['605.mcf_s', [0.2, 0.7]],
    ['xz', undefined],
  ];
  const beside = findPrograms(
    folderOf({ 't/605.mcf_s.weights': weights, 't/605.mcf_s.simpoints': simpoints }),
    project,
  );
  assert.deepEqual(weightsOf(beside), expected);
  assert.match(beside[0].remark, /interval 9/);
  const elsewhere = folderOf({
    'w/605.mcf_s/weights.out': weights,
    'w/605.mcf_s/simpoints.out': simpoints,
    'w/429.mcf/weights.out': '1 0\n',
  });
  assert.deepEqual(weightsOf(findPrograms(elsewhere, project, join(elsewhere, 'w'))), expected);
  const named = folderOf({ 'all.txt': 'xz_2 0.25\n605.mcf_s-665B 0.4\nxz_1 0.75\n605.mcf_s-1152B 0.6\n' });
  const found = findPrograms(named, project, join(named, 'all.txt'));
  assert.deepEqual(weightsOf(found), [
    ['605.mcf_s', [0.4, 0.6]],
    ['xz', [0.75, 0.25]],
  ]);
  assert.deepEqual(applyChanges(project, grouping(project, found)).experiments[0].workloads, [
    '605-mcf-s',
    'xz',
    '429.mcf-184B',
    'bfs',
  ]);
});

test('weights are never paired by guess', () => {
  const [mcf, xz] = findPrograms(
    folderOf({ 't/605.mcf_s.weights': '0.7 0\n0.3 1\n', 't/xz.weights': 'a b c\n1 2 3\n' }),
    project,
  );
  assert.deepEqual([mcf.source, xz.source], [undefined, undefined]);
  assert.match(mcf.remark, /no simpoints file/);
  assert.match(xz.remark, /xz\.weights/);
  assert.throws(() => findPrograms(scratchFolder(), project, '/no/such/folder'), { name: 'InputError' });
});

test("a folder's name is its traces' suite, and SimPoint's files are no traces", async () => {
  const folder = folderOf({
    'SPEC 17/mcf/a.xz': '',
    'SPEC 17/mcf/weights.out': '',
    'lud/kernelslist.g': '',
    'b.xz': '',
  });
  const given = ['SPEC 17', 'lud', 'b.xz'].map((name) => join(folder, name));
  assert.deepEqual(
    (await traceFiles(given)).map((file) => suiteOfFile(file, given)),
    ['SPEC 17', undefined, undefined],
  );
});

test('a group is in the suite of its slices, and mixes in the one that they are drawn from', () => {
  const tagged = applyChanges(project, tagging(project, NAMES.slice(0, 3), 'SPEC'));
  const slices = (...ids) => ids.map((trace) => ({ trace, weight: 1 }));
  const grouped = applyChanges(
    tagged,
    grouping(tagged, [
      { name: 'mcf', slices: slices(...NAMES.slice(0, 2)) },
      { name: 'xz', slices: slices('xz_1', 'xz_2') },
    ]),
  );
  assert.deepEqual(
    ['mcf', 'xz'].map((id) => suitesOf(grouped).get(id)),
    ['SPEC', undefined],
  );
  const [item] = drawMixes(grouped, {
    count: 1,
    seed: 1,
    classes: ['any', 'any'],
    programs: [{ id: 'mcf' }],
    suite: 'SPEC',
  });
  const mixed = applyChanges(grouped, [{ kind: 'put', list: 'mixes', item }]);
  assert.deepEqual([item.name, suitesOf(mixed).get(item.id)], ['SPEC mix-1', 'SPEC']);
  assert.deepEqual(applyChanges(mixed, [{ kind: 'remove', list: 'traces', id: NAMES[0] }]).mixes, []);
});
