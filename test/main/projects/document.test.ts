import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { createProject, starterProject } from '../../../src/main/projects/create.ts';
import { ProjectDocument } from '../../../src/main/projects/document.ts';
import { MIGRATIONS } from '../../../src/main/projects/format.ts';
import { experimentChange, projectJson, sandbox } from '../../support/projects.ts';

const newFolder = sandbox();
const rename = (name) => [{ kind: 'rename', name }];
const note = (notes) => [experimentChange({ notes })];

async function fresh() {
  const folder = newFolder();
  await createProject(folder, starterProject('Start'));
  const path = join(folder, 'project.json');
  const notices = [];
  const open = (migrations) => {
    const document = new ProjectDocument(
      folder,
      { onChange() {}, onNotice: (text) => notices.push(text) },
      migrations,
    );
    document.sync();
    return document;
  };
  const text = (suffix = '') => fs.readFileSync(`${path}${suffix}`, 'utf8');
  const onDisk = () => [projectJson(folder).name, projectJson(folder).experiments[0].notes];
  return {
    folder,
    path,
    notices,
    open,
    text,
    onDisk,
    original: text(),
    write: (content) => fs.writeFileSync(path, content),
  };
}

test('edits, undo and redo are each saved, and a group is undone as one', async () => {
  const { open, onDisk, folder } = await fresh();
  const document = open();
  document.edit('Rename', rename('Next'));
  for (const notes of ['a', 'ab', 'abc']) document.edit('Type', note(notes), 'notes');
  assert.deepEqual(onDisk(), ['Next', 'abc']);
  document.undo();
  assert.deepEqual([onDisk(), document.labels], [['Next', ''], { undo: 'Rename', redo: 'Type' }]);
  document.undo();
  document.undo();
  assert.deepEqual(onDisk(), ['Start', '']);
  document.redo();
  document.edit('Type', note('x'), 'notes');
  assert.deepEqual([onDisk(), document.labels], [['Next', 'x'], { undo: 'Type', redo: undefined }]);
  assert.deepEqual(fs.readdirSync(folder), ['project.json']);
});

test('opening, a refused edit and an empty one leave the file alone', async () => {
  const { open, text, write, original } = await fresh();
  const compact = JSON.stringify(JSON.parse(original));
  write(compact);
  const document = open();
  assert.throws(() => document.edit('Both', [...rename('Next'), experimentChange({ seeds: [] })]), /seeds/);
  document.edit('Rename', rename('Start'));
  assert.deepEqual([text(), document.project.name, document.labels.undo], [compact, 'Start', undefined]);
});

test('an edit starts from a change that an editor has just saved', async () => {
  const { open, onDisk, write, original } = await fresh();
  const document = open();
  write(original.replace('"Start"', '"Theirs"'));
  document.edit('Note', note('mine'));
  assert.deepEqual(onDisk(), ['Theirs', 'mine']);
});

test("what an editor's stale copy overwrites comes back with undo", async () => {
  const { open, onDisk, write, original } = await fresh();
  const document = open();
  document.edit('Note', note('mine'));
  write(original);
  document.sync();
  assert.deepEqual(
    [document.project.experiments[0].notes, document.labels.undo],
    ['', 'Change from outside'],
  );
  document.undo();
  assert.deepEqual(onDisk(), ['Start', 'mine']);
});

test('edits made while the file is invalid outlive the process, and join the mended file', async () => {
  const { open, onDisk, write, text, original } = await fresh();
  const document = open();
  write('{ half saved');
  document.edit('Note', note('mine'));
  assert.deepEqual([document.problem.kind, document.isAtRisk, text()], ['unreadable', false, '{ half saved']);
  write(original.replace('"Start"', '"Theirs"'));
  open();
  assert.deepEqual(onDisk(), ['Theirs', 'mine']);
  write(original);
  assert.equal(open().project.experiments[0].notes, '', 'recovered edits come back only once');
});

test('when both sides changed one field, the side that gave way is kept beside the file', async () => {
  const { open, onDisk, write, text, original, notices } = await fresh();
  const document = open();
  write('');
  document.edit('Rename', rename('Mine'));
  write(original.replace('"Start"', '"Theirs"'));
  document.sync();
  assert.deepEqual(
    [onDisk()[0], JSON.parse(text('.mine')).name, document.problem],
    ['Theirs', 'Mine', undefined],
  );
  assert.match(notices.join(), /project\.json\.mine/);
});

test('a newer version that appears under an open project is replaced only on request, and kept', async () => {
  const { open, onDisk, write, text, original } = await fresh();
  const document = open();
  const newer = original.replace('"version": 2', '"version": 3');
  write(newer);
  document.edit('Note', note('mine'));
  assert.equal(text(), newer);
  document.keepMine();
  assert.deepEqual([onDisk(), text('.replaced'), document.problem], [['Start', 'mine'], newer, undefined]);
});

test('a folder that was deleted is not made again until the user asks', async () => {
  const { open, onDisk, folder } = await fresh();
  const document = open();
  fs.rmSync(folder, { recursive: true });
  document.edit('Note', note('mine'));
  assert.deepEqual([document.problem.kind, fs.existsSync(folder)], ['unreadable', false]);
  document.keepMine();
  assert.deepEqual(onDisk(), ['Start', 'mine']);
});

test('an older format is read in memory, and backed up before the first save', async () => {
  const { open, text, original, folder } = await fresh();
  const document = open([...MIGRATIONS, (json) => ({ ...json, name: `${json.name} in version 3` })]);
  assert.deepEqual([document.project.name, text()], ['Start in version 3', original]);
  document.edit('Note', note('a'));
  document.edit('Note', note('b'));
  assert.deepEqual([projectJson(folder).version, text('.backup-v2')], [3, original]);
  assert.deepEqual(fs.readdirSync(folder).sort(), ['project.json', 'project.json.backup-v2']);
});

test('comments, which a save drops, are kept in a copy', async () => {
  const { open, text, write, original } = await fresh();
  write(`// why\n${original}`);
  open().edit('Note', note('see https://example.org /* not a comment */'));
  open().edit('Note', note('b'));
  assert.equal(text('.with-comments'), `// why\n${original}`);
  assert.throws(() => text('.with-comments-2'), { code: 'ENOENT' });
});

test(
  'a save keeps a link a link, and the mode of its target',
  { skip: process.platform === 'win32' },
  async () => {
    const { open, path, onDisk } = await fresh();
    const target = join(newFolder(), 'shared.json');
    fs.renameSync(path, target);
    fs.chmodSync(target, 0o660);
    fs.symlinkSync(target, path);
    open().edit('Rename', rename('Next'));
    assert.deepEqual(
      [onDisk()[0], fs.lstatSync(path).isSymbolicLink(), fs.statSync(target).mode & 0o777],
      ['Next', true, 0o660],
    );
  },
);
