import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { loopProject } from '../support/projects.ts';
import { writeLoop } from '../support/runs.ts';
import { expect, Workbench } from '../support/workbench.ts';

// The renderer's desktop paths, on a stand-in for the preload's bridge, since Electron does not run everywhere.
let workbench: Workbench;
const chosenPaths = [];

before(async () => {
  workbench = await Workbench.open();
  const { page, service, folder } = workbench;
  await page.exposeFunction('answer', (name, input) => service.answer(name, input));
  await page.exposeFunction('choose', () => ({ value: chosenPaths.splice(0) }));
  await page.addInitScript(
    (prefix) => {
      window.waybench = {
        call: window.answer,
        choosePaths: window.choose,
        onEvent: (listener) => (window.deliver = listener),
        pathOf: (file) => prefix + file.name,
      };
    },
    join(folder, '/'),
  );
  await page.reload();
  await page.getByRole('main').waitFor();
  const stop = service.events.onAny(
    (message) => void page.evaluate((message) => window.deliver(message), message).catch(() => stop()),
  );
});
after(() => workbench.close());

const command = (name) => workbench.service.events.emit('app.command', name);

test('a dropped trace is used where it is, and the menu adds more', async () => {
  await workbench.drop(writeLoop(join(workbench.folder, 'dropped.txt'), 4, 10));
  await expect(workbench.button('dropped')).toBeVisible();
  chosenPaths.push(writeLoop(join(workbench.folder, 'chosen.txt'), 5, 10));
  command('add-traces');
  await expect(workbench.button('chosen')).toBeVisible();
  const { traces } = await workbench.project();
  assert.deepEqual(
    traces.map(({ path }) => path),
    ['../../../dropped.txt', '../../../chosen.txt'],
  );
});

test("the menu's undo acts on text that is being typed, and otherwise on the project", async () => {
  await workbench.go('Hierarchies');
  const width = workbench.page.getByLabel('Width', { exact: true });
  await width.pressSequentially('9');
  command('undo');
  await expect(width).toHaveValue('6');
  assert.equal((await workbench.project()).traces.length, 2);
  command('undo');
  await expect.poll(async () => (await workbench.project()).traces.length).toBe(1);
});

test("a project's folder dropped on the first screen opens", async () => {
  const folder = await loopProject(workbench.service, workbench.folder);
  await expect(workbench.button('Project: Loops')).toBeVisible();
  command('close-project');
  await expect(workbench.button(/^Open the example/)).toBeVisible();
  await workbench.drop(folder);
  await expect(workbench.button('Project: Loops')).toBeVisible();
});
