import assert from 'node:assert/strict';
import { existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { FIXED_WAY, ROUND_ROBIN } from '../support/own-policies.ts';
import { edit, loopProject, runToEnd } from '../support/projects.ts';
import { expect, Workbench } from '../support/workbench.ts';

const workbench = await Workbench.open();
after(() => workbench.close());
const { page, service } = workbench;
await loopProject(service, workbench.folder);
await service.call('ownPolicies.create', { id: 'mine', policySet: 'policies' });
const figure = {
  id: 'misses',
  name: 'Misses',
  experiment: 'comparison',
  panels: [{ kind: 'bars', metric: 'mpki' }],
};
await edit(service, { kind: 'put', list: 'figures', item: figure });
const dialog = page.getByRole('dialog');

async function save(source) {
  const [{ hash: replaces }] = await service.call('ownPolicies.list');
  await service.call('ownPolicies.save', { id: 'mine', source, replaces });
  await runToEnd(service);
}

test('an export is kept, set against the changed project, and comes back the same', async () => {
  await save(FIXED_WAY);
  await workbench.go('Figures');
  const first = await workbench.download(() => workbench.button('Export PDF').click());
  await expect(page.getByText(/The snapshot “Misses .*” keeps it/)).toBeVisible();
  await save(ROUND_ROBIN);
  await workbench.chooseFromMenu('Then and now (1)', 'Misses');
  await expect(page.getByRole('row', { name: 'Fixed way' })).toContainText('280.0 → 550.0');
  await expect(page.getByRole('region', { name: 'Changes to mine' })).toContainText('turn++');
  await workbench.checkAccessibility();
  const again = await workbench.download(() => workbench.chooseFromMenu('Export as it was', 'PDF'));
  assert.ok(again.bytes.equals(first.bytes));
});

test('a version is named and plotted, and follows its policy to a new name', async () => {
  await workbench.go('Own policies');
  await expect(page.getByRole('note')).toContainText('the experiment Comparison and the figure Misses');
  await workbench.button('Versions').click();
  await dialog.getByRole('textbox').last().fill('v1');
  await page.keyboard.press('Enter');
  await dialog.getByRole('checkbox').last().check();
  await expect(dialog.getByRole('region', { name: 'Changes between' })).toContainText('turn++');
  await workbench.checkAccessibility();
  await workbench.button('Done').click();
  await workbench.chooseFromMenu('Actions for mine', 'Rename');
  await dialog.getByLabel('Name').fill('sticky');
  await workbench.button('Rename').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('sticky');
  await expect(page.getByRole('row', { name: 'Fixed way v1' })).toContainText('280.0');
});

test('the artifact is written, and a trace is relinked by its pasted path', async () => {
  await workbench.chooseFromMenu(/^Project:/, 'Export an artifact');
  await workbench.button('Export').click();
  await expect(dialog).toBeHidden();
  assert.ok(existsSync(join(workbench.folder, 'loops-artifact', 'figures', 'misses.pdf')));

  renameSync(join(workbench.folder, 'traces'), join(workbench.folder, 'moved'));
  await workbench.go('Traces');
  await workbench.chooseFromMenu('Actions for fits', 'Relink…');
  await dialog.getByLabel('Folder', { exact: true }).fill(`"${join(workbench.folder, 'moved', 'fits.txt')}"`);
  await page.keyboard.press('Enter');
  await expect(page.getByText('Relinked 2 traces')).toBeVisible();
});
