import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { textOutput } from '../support/champsim-outputs.ts';
import { CPP_SRRIP, WITHOUT_COMPILER, writeFiles } from '../support/cpp-policies.ts';
import { expect, Workbench } from '../support/workbench.ts';

const workbench = await Workbench.open();
const { page, folder } = workbench;
after(() => workbench.close());

test("dropped outputs become ChampSim's results, under the policies that the user confirms", async () => {
  const run = (cycles) => textOutput(2025, [{ trace: 'mcf', instructions: 10_000, cycles, load: [1, 9] }]);
  writeFiles(folder, { 'outputs/lru/mcf.txt': run(20_000), 'outputs/try3/mcf.txt': run(16_000) });
  await workbench.drop(join(folder, 'outputs'));
  await page.getByRole('textbox', { name: 'Policy of try3/mcf.txt' }).fill('mine');
  await workbench.button('Import').click();
  await expect(page.getByRole('row', { name: /mine, in ChampSim/ }).first()).toContainText('1.25');
});

test(
  'a dropped C++ policy is read, trusted and mended, a file at a time',
  { skip: WITHOUT_COMPILER },
  async () => {
    writeFiles(folder, {
      'entry/example/rrip.cc': CPP_SRRIP.replace('\n\n', '\n#include "../inc/part.h"\n'),
      'entry/inc/part.h': 'int count = typo;\n',
    });
    await workbench.drop(join(folder, 'entry'));
    await workbench.button('Trust this code').click();
    await workbench.button('part.h:1').click();
    await page.keyboard.press('Shift+End');
    await page.keyboard.type('int count;');
    await workbench.button('Save').click();
    await expect(workbench.button('part.h:1')).toHaveCount(0);
    await expect(page.getByText('not saved')).toHaveCount(0);
    const { folder: project } = await workbench.service.call('projects.current');
    assert.equal(readFileSync(join(project, 'policies/entry/inc/part.h'), 'utf8'), 'int count;\n');
    assert.partialDeepStrictEqual(await workbench.service.call('ownPolicies.list'), [
      { id: 'rrip', state: 'ready' },
    ]);
  },
);
