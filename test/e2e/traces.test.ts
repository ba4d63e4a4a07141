import assert from 'node:assert/strict';
import { copyFileSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { writeLoop } from '../support/runs.ts';
import { expect, Workbench } from '../support/workbench.ts';

let workbench: Workbench;
before(async () => (workbench = await Workbench.open()));
after(() => workbench.close());

const row = (name) =>
  workbench.page
    .getByRole('table', { name: 'Traces' })
    .getByRole('row')
    .filter({ has: workbench.button(name) });
const dialog = () => workbench.page.getByRole('dialog').last();

function file(name, content) {
  const path = join(workbench.folder, name);
  writeFileSync(path, content);
  return path;
}

/** In the dialog that stands in for the system's. */
async function pick(folder, name) {
  await workbench.type('Folder', folder);
  await dialog().getByRole('button', { name }).click();
}

test('picked files are used where they are, and a duplicate is recognised', async () => {
  const slices = join(workbench.folder, 'slices');
  mkdirSync(slices);
  writeLoop(join(slices, 'mcf-7B.txt'), 4, 10);
  writeLoop(join(slices, 'mcf-12B.txt'), 5, 10);
  copyFileSync(join(slices, 'mcf-7B.txt'), join(slices, 'twin.txt'));
  await workbench.button('Choose files…').click();
  await pick(slices, 'twin.txt');
  await workbench.checkAccessibility();
  await workbench.button('Select all').click();
  await workbench.button('Choose 3 files').click();

  await expect(
    workbench.page.getByText('twin.txt: This is already in the project, as mcf-7B.'),
  ).toBeVisible();
  await workbench.button('Dismiss twin.txt').click();
  const { traces } = await workbench.project();
  assert.deepEqual(traces.map(({ path }) => path).sort(), [
    '../../../slices/mcf-12B.txt',
    '../../../slices/mcf-7B.txt',
  ]);
});

test('an error page is refused, and a cut file is used only when asked', async () => {
  const reads = Array.from({ length: 20_000 }, (_, line) => `R 0x${(64 * (line + 1)).toString(16)}\n`);
  const packed = gzipSync(reads.join(''));
  await workbench.drop(
    file('page.xz', '<!DOCTYPE html><html><body>404</body></html>'),
    file('cut.gz', packed.subarray(0, packed.length / 2)),
  );
  const alerts = workbench.page.getByRole('alert');
  await expect(alerts).toContainText([/page\.xz: .*(HTML|web page)/, /cut\.gz: .*are readable/]);
  await expect(alerts.last()).not.toContainText('--');
  await expect(row('cut')).toHaveCount(0);

  await workbench.button('Use the readable part').click();
  await expect(row('cut')).toContainText('High');
  await workbench.button('Dismiss page.xz').click();
  await expect(alerts).toHaveCount(0);
});

test('the assumed radix is shown, and can be changed', async () => {
  // In decimal these are bytes of one line; in hexadecimal, 0x6400 and 0x6440 are two lines.
  await workbench.drop(file('digits.txt', 'R 6400\nR 6440\n'.repeat(50)));
  await expect(row('digits')).toContainText(/read as (decimal|hexadecimal)/);
  for (const [radix, footprint] of [
    ['Hexadecimal', '128 B'],
    ['Decimal', '64 B'],
  ]) {
    await workbench.chooseFromMenu('Actions for digits', 'Read as…');
    await dialog().getByLabel('Addresses written without 0x').selectOption({ label: radix });
    await workbench.button('Read').click();
    await expect(row('digits')).toContainText(footprint);
  }
});

test('a wrong format is reported on its row, and undone', async () => {
  await workbench.chooseFromMenu('Actions for digits', 'Read as…');
  await dialog().getByLabel('Format').selectOption({ label: 'ChampSim' });
  await workbench.button('Read').click();
  await expect(row('digits').getByRole('button', { name: 'Read as…' })).toBeVisible();
  await workbench.button(/^Undo/).click();
  await expect(row('digits')).toContainText('64 B');
});

test('a refused table is read by naming its columns, and a dropped list makes mixes', async () => {
  const rows = Array.from(
    { length: 40 },
    (_, n) => `${30 + 100 * n} ${'RRW'[n % 3]} 0x${(0x7ffe0000 + 448 * n).toString(16)}\n`,
  );
  await workbench.drop(file('timed.txt', rows.join('')), file('mixes.txt', 'timed.txt digits\n'));
  await expect(workbench.page.getByText(/PCs \(column 1\) only rise/)).toBeVisible();
  await workbench.button('Dismiss mixes.txt').click();
  await workbench.button('Read as…').click();
  await expect(dialog()).toContainText('store 0x7ffe0380, gap 99');
  await workbench.checkAccessibility();
  await dialog().getByLabel('Column 1').selectOption({ label: 'Skip' });
  await dialog().getByLabel('Recorded').selectOption({ label: 'Below the private caches' });
  await expect(dialog().getByText('write-back 0x7ffe0380', { exact: true })).toBeVisible();
  await workbench.button('Read').click();
  await expect(row('timed')).toContainText('Below private caches');

  await workbench.drop(file('mixes.txt', 'timed.txt digits\n'));
  await expect(workbench.page.getByText('Added 1 mix.')).toBeVisible();
  await workbench.button('Dismiss mixes.txt').click();
  const { traces, mixes } = await workbench.project();
  assert.deepEqual(traces.at(-1).options, { columns: 'skip,operation,address', belowPrivate: true });
  assert.deepEqual(mixes[0].cores, ['timed', 'digits']);
  for (let step = 0; step < 2; step++) await workbench.button(/^Undo/).click();
});

test("SimPoint's weights are paired with slices by their intervals", async () => {
  file('weights.out', '0.75 0\n0.25 1\n');
  file('simpoints.out', '12 0\n7 1\n');
  for (const name of ['mcf-7B', 'mcf-12B']) await row(name).getByRole('checkbox').check();
  await workbench.button('Combine as SimPoints…').click();
  await workbench.button('Combine').click();
  await expect(dialog().getByRole('alert')).toContainText('give it a weight above zero');
  await workbench.button('Weights file…').click();
  await pick(workbench.folder, 'weights.out');
  await workbench.button('Simpoints file…').click();
  await pick(workbench.folder, 'simpoints.out');
  await expect(dialog()).toContainText('paired by the interval');
  await workbench.button('Combine').click();

  const weights = async () =>
    (await workbench.project()).simPointGroups[0]?.slices
      .map(({ trace, weight }) => `${trace} ${weight}`)
      .sort();
  await expect.poll(weights).toEqual(['mcf-12b 0.75', 'mcf-7b 0.25']);
  await workbench.page.getByLabel('Select all').check();
  await workbench.page.getByLabel('Select all').uncheck();
});

test('removing a trace names what goes with it', async () => {
  await workbench.chooseFromMenu('Actions for mcf-7B', 'Remove');
  await expect(dialog()).toContainText('SimPoint group “mcf”');
  await workbench.button('Cancel').click();
  await expect(row('mcf-7B')).toBeVisible();
});

test('clearing the store warns of an only copy, and moved files are relinked together', async () => {
  const moved = join(workbench.folder, 'moved');
  renameSync(join(workbench.folder, 'slices'), moved);
  await workbench.button('Disk use').click();
  await expect(dialog().getByText('Only copy', { exact: true })).toHaveCount(2);
  await workbench.checkAccessibility();
  await workbench.button('Clear all').click();
  await expect(dialog().getByRole('rowheader')).toHaveCount(2);
  await workbench.button('Clear mcf-7B').click();
  await workbench.button('Delete for good').click();
  await expect(dialog().getByRole('rowheader')).toHaveCount(1);
  await workbench.button('Done').click();

  await expect(row('mcf-7B')).toContainText('Missing');
  await expect(row('mcf-12B')).toContainText('File moved');
  await row('mcf-7B').getByRole('button', { name: 'Relink…' }).click();
  await pick(moved, 'mcf-7B.txt');
  await expect(workbench.page.getByText('Relinked 2 traces.')).toBeVisible();
  await expect(row('mcf-7B')).toContainText('256 B');
});
