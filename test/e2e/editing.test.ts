import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { parseHierarchyFile } from '../../src/main/hierarchies/file.ts';
import { ProjectFile } from '../../src/main/projects/project-file.ts';
import { InputError } from '../../src/shared/input-error.ts';
import { edit, loopProject, projectJson } from '../support/projects.ts';
import { expect, Workbench } from '../support/workbench.ts';

let workbench: Workbench;
let folder: string;
before(async () => {
  workbench = await Workbench.open();
  folder = await loopProject(workbench.service, workbench.folder);
});
after(() => workbench.close());

const region = (name) => workbench.page.getByRole('region', { name, exact: true });
const saved = (look) => expect.poll(async () => look(await workbench.project()));
const state = () => workbench.page.getByRole('status', { name: 'State of the experiment' });

test('mixes are drawn by seed and class, and made by hand', async () => {
  const { page } = workbench;
  await workbench.go('Mixes');
  await workbench.button('Draw at random…').click();
  await page.getByLabel('Cores').selectOption('2');
  await expect(page.getByLabel('Core 0')).toContainText('Low (2)');
  await page.getByLabel('Core 0').selectOption('high');
  await expect(page.getByRole('alert')).toContainText('no trace has high memory intensity');
  await page.getByLabel('Core 0').selectOption('low');
  await workbench.type('Seed', '7');
  await workbench.checkAccessibility();
  await workbench.button('Add 1 mix').click();
  await expect(page.getByRole('row', { name: /LA-1/ })).toContainText('Drawn with seed 7');

  await workbench.button('New mix…').click();
  await page.getByLabel('Cores').selectOption('32');
  await workbench.button('Core 0’s trace on all').click();
  await page.getByLabel('Threads that share an address space').check();
  await workbench.button('Add mix').click();
  await saved(({ mixes }) => mixes[1]).toMatchObject({
    name: 'fits×32',
    cores: Array(32).fill('fits'),
    sharedAddressSpace: true,
  });
});

test('a faulty hierarchy shows its error beside the field, and is saved once mended', async () => {
  const { page } = workbench;
  await workbench.go('Hierarchies');
  await workbench.chooseFromMenu('New hierarchy', '2017 championship, one core');
  const size = region('LLC').getByLabel('Size', { exact: true });
  await region('LLC').getByLabel('Ways').fill('12');
  await page.keyboard.press('Enter');
  await expect(size).toHaveAccessibleDescription(/2 MiB is not a whole number of sets/);
  await workbench.checkAccessibility();
  assert.equal((await workbench.project()).hierarchies[1].machine.llc.ways, 16);

  await size.fill('3 MB');
  await page.keyboard.press('Enter');
  await region('LLC').getByLabel('Inclusion').selectOption('inclusive');
  await region('L2').getByLabel('Prefetcher').selectOption('stride');
  await expect(page.getByRole('figure')).toContainText(
    /stride prefetcher.*invalidated in the private caches.*3 MiB.*4,096 sets/s,
  );
  await saved(({ hierarchies }) => hierarchies[1].machine.llc).toMatchObject({
    size: 3 << 20,
    ways: 12,
    inclusion: 'inclusive',
  });
});

test('leaving a faulty hierarchy says what was not saved', async () => {
  await workbench.type('Line size', 'wide');
  await workbench.go('Hierarchies', 'reference');
  await expect(region('Notifications')).toContainText(
    'Not changed, since the hierarchy had errors: lineSize',
  );
});

test('a dropped ChampSim configuration is imported, with what is not modelled', async () => {
  const path = join(workbench.folder, 'champsim_config.json');
  const configuration = {
    block_size: 64,
    ooo_cpu: [{ rob_size: 352 }],
    LLC: { sets: 4096, ways: 16 },
    L1D: { prefetcher: 'berti' },
  };
  writeFileSync(path, `\ufeff${JSON.stringify(configuration)}`, 'utf16le');
  await workbench.drop(path);
  await expect(workbench.page.getByRole('dialog')).toContainText('does not model L1D.prefetcher = berti');
  await workbench.button('Add hierarchy').click();
  await expect(region('LLC').getByLabel('Size', { exact: true })).toHaveValue('4MiB');
  await expect(workbench.page.getByLabel('Reorder buffer')).toHaveValue('352');

  const { name, bytes } = await workbench.download(() =>
    workbench.chooseFromMenu('Actions for champsim_config', 'Save as a file'),
  );
  assert.equal(name, 'champsim-config.json');
  assert.deepEqual(
    parseHierarchyFile(bytes.toString()).hierarchy,
    (await workbench.project()).hierarchies[2].machine,
  );
});

test('the catalogue is searched, and says what a policy stores and why one does not suit', async () => {
  const { page } = workbench;
  await workbench.go('Policy sets');
  await page.getByLabel('Storage and fit on').selectOption('crc2');
  await workbench.button('optb').or(workbench.button('Does not suit optb')).click();
  await expect(region('About OPTb')).toContainText('this LLC is inclusive');

  await page.getByRole('searchbox').fill('jaleel re-reference');
  await page.getByRole('checkbox', { name: 'SRRIP', exact: true }).check();
  await expect(page.getByRole('checkbox', { name: 'FIFO' })).toHaveCount(0);
  // 49,152 lines of two bits.
  await expect(region('About SRRIP')).toContainText('Storage 12 KiB');
  await workbench.type('bits', '99');
  await expect(page.getByLabel('bits', { exact: true })).toHaveAccessibleDescription(/outside the limits/);
  await workbench.type('bits', '1..3');
  await expect(page.getByRole('list', { name: 'In this set' })).toContainText('srrip:bits=1..3');
  await workbench.checkAccessibility();
});

test('sweeps multiply the plan, and a refused value stops the run', async () => {
  const { page } = workbench;
  await workbench.go('Experiments');
  await expect(state()).toHaveText('10 results to compute');
  await workbench.chooseFromMenu('Sweep a field', 'llc.size');
  await workbench.type('Values of llc.size', '256..1KiB');
  await page.getByLabel('Baseline for speedups').selectOption('srrip:bits=2');
  await expect(state()).toHaveText('30 results to compute');

  await page.getByLabel('Measured').fill('lots');
  await workbench.button('Run').click();
  await expect(page.getByLabel('Measured')).toBeFocused();
  assert.deepEqual(await workbench.service.call('experiments.statuses'), []);
  await page.keyboard.press('Escape');
  await expect(page.getByLabel('Measured')).toHaveValue('');
});

test('the keyboard alone moves between screens, edits, undoes and runs', async () => {
  const { page } = workbench;
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const members = page.getByRole('list', { name: 'In this set' });
  await press('ControlOrMeta+4');
  await expect(page.getByRole('main')).toBeFocused();
  await press('Tab', 'Enter');
  await expect(page.getByRole('menuitem', { name: 'Rename…' })).toBeFocused();
  await press('Enter');
  await expect(page.getByLabel('Name', { exact: true })).toBeFocused();
  await page.keyboard.type('Mine');
  await press('Enter');
  await expect(workbench.button('Actions for Mine')).toBeFocused();

  await page.getByRole('searchbox').focus();
  await press('Tab', 'Tab', 'ArrowDown', 'Space');
  await expect(members).toContainText('fifo');
  await press('ControlOrMeta+z');
  await expect(members).not.toContainText('fifo');
  await press('ControlOrMeta+Shift+z');
  await expect(members).toContainText('fifo');
  await press('ControlOrMeta+6', 'ControlOrMeta+Enter');
  await expect(state()).toContainText('36 results · finished');
});

test('names stay text on every screen', async () => {
  const { page } = workbench;
  const name = '=1+1 <b>bold</b> ../x Müller 缓存';
  await workbench.chooseFromMenu(/^Project:/, 'Rename…');
  await workbench.type('Name', name);
  await workbench.button('Rename').click();
  const project = await workbench.project();
  const lists = {
    Traces: 'traces',
    Hierarchies: 'hierarchies',
    'Policy sets': 'policySets',
    Experiments: 'experiments',
  };
  await edit(
    workbench.service,
    ...Object.values(lists).map((list) => ({
      kind: 'update',
      list,
      id: project[list].at(-1).id,
      fields: { name },
    })),
  );
  for (const screen of ['Mixes', ...Object.keys(lists)]) {
    await workbench.go(screen);
    await expect(page.getByRole('main')).toContainText(name);
    await expect(page.locator('b')).toHaveCount(0);
  }
  await expect(page).toHaveTitle(`${name} – Waybench`);
  assert.equal(projectJson(folder).name, name);
});

test('an outside change to project.json shows, and a broken one harms nothing', async () => {
  const { page } = workbench;
  const path = join(folder, 'project.json');
  writeFileSync(path, JSON.stringify({ ...projectJson(folder), name: 'From git' }));
  await expect(workbench.button('Project: From git')).toBeVisible();

  writeFileSync(path, `<<<<<<< HEAD\n${readFileSync(path, 'utf8')}`);
  await expect(page.getByRole('alert')).toContainText('cannot be read');
  await expect(page.getByText('Not saved')).toBeVisible();
  await workbench.button('Keep this window’s version').click();
  await expect(page.getByRole('alert')).toHaveCount(0);
  assert.equal(projectJson(folder).name, 'From git');
});

test('edits that cannot be written are kept, and saved as soon as they can be', async (context) => {
  // Permissions do not stop root, who runs the tests on many build machines.
  const writing = context.mock.method(ProjectFile.prototype, 'write', () => {
    throw new InputError('file-error', 'The folder is read-only.');
  });
  await workbench.page.getByRole('tab', { name: 'Setup' }).click();
  await workbench.page.getByRole('textbox', { name: 'Notes' }).fill('Kept');
  await expect(workbench.page.getByRole('alert')).toContainText(
    /edits are not saved.*read-only.*Save a copy/s,
  );
  writing.mock.restore();
  await expect(workbench.page.getByRole('alert')).toHaveCount(0);
  assert.equal(projectJson(folder).experiments[0].notes, 'Kept');
});

test("a duplicate's new results are merged back", async () => {
  const { page } = workbench;
  await workbench.chooseFromMenu(/^Project:/, 'Duplicate…');
  await workbench.button('Duplicate').click();
  await expect(workbench.button('Project: From git copy')).toBeVisible();
  await expect(state()).toHaveText('36 results · up to date');
  await page.getByRole('tab', { name: 'Setup' }).click();
  await workbench.type('Warm-up', '5');
  await workbench.button('Run').click();
  await expect(state()).toContainText('finished');

  await workbench.chooseFromMenu(/^Project:/, 'Close project');
  await workbench.button('From git').click();
  await page.getByRole('tab', { name: 'Setup' }).click();
  await workbench.type('Warm-up', '5');
  await expect(state()).toHaveText('36 results to compute');
  await workbench.chooseFromMenu(/^Project:/, 'Merge results');
  await workbench.type('Folder', workbench.folder);
  await page.getByRole('dialog').getByRole('button', { name: 'from-git-copy' }).click();
  await expect(region('Notifications')).toContainText('Merged 36 runs');
  await expect(state()).toHaveText('36 results · up to date');
});
