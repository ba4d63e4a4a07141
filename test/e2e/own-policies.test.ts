import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { FIXED_WAY, ROUND_ROBIN, withVictim } from '../support/own-policies.ts';
import { edit, experimentChange, loopProject } from '../support/projects.ts';
import { expect, Workbench } from '../support/workbench.ts';

const workbench = await Workbench.open();
after(() => workbench.close());
const { page, service } = workbench;
const folder = await loopProject(service, workbench.folder);
const thrashes = (await workbench.project()).traces.find(({ name }) => name === 'thrashes');
await edit(service, experimentChange({ workloads: [thrashes.id] }));
const path = join(folder, 'policies', 'mine.ts');

const editor = page.getByRole('textbox', { name: /^Source of/ });
const source = page.getByRole('region', { name: 'Source' });
const row = (title) => page.getByRole('table', { name: /^Means/ }).getByRole('row', { name: title });
/** Of 50 instructions, 23 misses are 460 MPKI, and 50 are 1,000. */
const expectMpki = (mpki) => expect(row('Fixed way').getByRole('cell').last()).toHaveText(mpki);

async function type(text) {
  await editor.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

test('a copy of a built-in policy opens in the editor, and runs beside the rest', async () => {
  await workbench.go('Own policies');
  await workbench.button('Write a policy').click();
  await page.getByLabel('Start from').selectOption({ label: 'A copy of LRU' });
  await workbench.button('Create').click();
  await expect(editor).toContainText('recency.leastRecent');
  // Its styles have got past the content security policy.
  await expect(source.locator('.cm-scroller')).toHaveCSS('display', 'flex');
  await workbench.button('Run').click();
  await expect(row('mine').getByRole('cell')).toHaveText(['1.000', '1,000']);
});

test('an edit outlasts a visit to another screen and a reload, and a save plots it', async () => {
  await type(FIXED_WAY);
  await workbench.go('Traces');
  await page.reload();
  await workbench.go('Own policies');
  await expect(editor).toContainText('Fixed way');
  await editor.press('ControlOrMeta+s');
  await expectMpki('460.0');
  assert.equal(readFileSync(path, 'utf8'), FIXED_WAY);
});

test('errors at load and in a run are marked at their line', async () => {
  for (const [code, message] of [
    ['(', 'SyntaxError'],
    ['way + 7', 'victim() returned 7'],
  ]) {
    await type(withVictim(code));
    await workbench.button('Save and run').click();
    await expect(source.getByRole('alert')).toContainText(message);
    await expect(source.locator('.cm-line:has(.cm-lintRange-error)')).toHaveText(
      `victim: (access) => ${code},`,
    );
  }
  await expect(page.getByText('results of an earlier version')).toBeVisible();
  await workbench.button('Line 9').click();
  await workbench.checkAccessibility();
});

test("another editor's save shows, and does not cost the user their unsaved edits", async () => {
  writeFileSync(path, ROUND_ROBIN);
  await expectMpki('1,000');
  await expect(editor).toContainText('turn++');
  await expect(source.getByRole('alert')).toHaveCount(0);

  await type(`${ROUND_ROBIN}// here`);
  writeFileSync(path, `${ROUND_ROBIN}// there`);
  await expect(page.getByText('Another program has changed')).toBeVisible();
  await expect(editor).toContainText('// here');
  await expect(workbench.button('Save and run')).toBeDisabled();
  await workbench.button('Load the file').click();
  await expect(editor).toContainText('// there');
});

test('a past version shows its source and results, and can be brought back', async () => {
  const versions = page.getByLabel('Version', { exact: true });
  await expect(versions.locator('option')).toHaveCount(3);
  await versions.selectOption({ index: 1 });
  await expectMpki('460.0');
  await expect(editor).not.toContainText('turn++');
  await workbench.button('Edit from here').click();
  await workbench.button('Save and run').click();
  await expect(workbench.button('Run')).toBeVisible();
  assert.equal(readFileSync(path, 'utf8'), FIXED_WAY);
});

test('code that is not trusted is plotted and shown, and runs once it is', async () => {
  await service.call('projects.close');
  await expect(editor).toBeHidden();
  writeFileSync(path, `${ROUND_ROBIN}// from a colleague`);
  await service.call('projects.open', { path: folder });
  await workbench.go('Own policies');
  await expect(editor).toContainText('from a colleague');
  await expect(editor).toHaveAttribute('aria-readonly', 'true');
  await expect(row('Fixed way')).toBeVisible();
  await expect(workbench.button('Run')).toBeDisabled();
  await workbench.button('Trust this code').click();
  await workbench.button('Run').click();
  await expect(page.getByText('results of an earlier version')).toBeHidden();
  await expectMpki('1,000');
});

test('removing it takes it out of its sets, and keeps the file', async () => {
  await workbench.chooseFromMenu('Actions for mine', 'Remove');
  await expect(workbench.button('Write a policy')).toBeVisible();
  await expect
    .poll(async () => (await workbench.project()).policySets[0].policies)
    .toEqual([{ id: 'lru' }, { id: 'optb' }]);
  assert.match(readFileSync(path, 'utf8'), /from a colleague/);
});
