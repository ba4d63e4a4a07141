import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { showResults } from '../support/plotted-project.ts';
import { ONE_SET, hierarchies, loopTrace } from '../support/runs.ts';
import { Workbench, expect } from '../support/workbench.ts';

const workbench = await Workbench.open();
after(() => workbench.close());
const { page } = workbench;

// In four ways, 20 laps of five lines miss 100 times under LRU and 24 under Belady's; four lines miss 4 times in 80.
const five = await loopTrace(workbench.folder, 'five', 5, 20);
const four = await loopTrace(workbench.folder, 'four', 4, 20);
const alone = [
  { name: '<b>', traces: [{ ...five, name: '<b>' }] },
  { name: 'Müller 缓存', traces: [{ ...four, name: 'Müller 缓存' }] },
];

const plot = (number) => page.getByRole('region', { name: `Plot ${number}` });
const readout = (number) => plot(number).getByRole('status');
const rows = (name) => page.getByRole('table', { name }).locator('tbody').getByRole('row');
const dialog = page.getByRole('dialog');
const choose = (name, within = page) =>
  within.getByRole('radiogroup').getByText(name, { exact: true }).click();

function pixelCounts(number, colours) {
  return plot(number)
    .locator('canvas')
    .evaluate((canvas, colours) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const counts = colours.map(() => 0);
      for (let at = 0; at < data.length; at += 4) {
        if (data[at + 3] === 255) counts[colours.indexOf(data.subarray(at, at + 3).join())]++;
      }
      return counts;
    }, colours);
}

let folder;

test('single programs show speedup, misses and bandwidth, with linked readouts', async () => {
  const policies = ['lru', 'optb'].map((id) => ({ id }));
  folder = await showResults(workbench, 'programs', {
    workloads: alone,
    hierarchies: hierarchies(),
    policies,
  });
  for (const [at, metric] of ['speedup', 'mpki', 'bandwidth'].entries()) {
    await expect(plot(at + 1).getByRole('combobox')).toHaveValue(metric);
  }
  await plot(3).getByRole('combobox').selectOption('missRate');
  await plot(3).getByRole('application').focus();
  await page.keyboard.press('ArrowRight');
  await expect(readout(3)).toHaveText('LRU · <b> 100.0');
  await page.keyboard.press('ArrowUp');
  await expect(readout(3)).toContainText('<b> 24.00');
  await expect(readout(1)).toContainText('<b>');
  await page.keyboard.press('End');
  await expect(readout(3)).toContainText('Mean 14.50');
  await expect(readout(1)).toContainText('GMean');
  await workbench.checkAccessibility();
});

test('a click on a bar opens its result', async () => {
  const canvas = plot(3).locator('canvas');
  const { width } = await canvas.boundingBox();
  await canvas.click({ position: { x: width * 0.55, y: 60 } });
  await expect(dialog.getByRole('heading', { level: 2 })).toHaveText('LRU on Müller 缓存');
  await expect(dialog.getByRole('region', { name: 'Cores' })).toContainText(/76\s*4/);
  await workbench.checkAccessibility();
  await dialog.getByLabel('Workload').selectOption({ label: '<b>' });
  await dialog.getByRole('tab', { name: 'Setup' }).click();
  await expect(dialog).toContainText('100 instructions after 0 of warm-up');
  await page.keyboard.press('Escape');
  await expect(dialog).toBeHidden();
});

test('the table sorts, and follows the baseline', async () => {
  await plot(1).getByRole('combobox').selectOption('missReduction');
  await choose('Every result');
  await workbench.button('Miss rate (%)').click();
  await workbench.button('Miss rate (%)').click();
  await expect(rows('Every result').first()).toContainText(/<b>\s*LRU\s*0\.000/);
  await expect(rows('Every result').nth(1)).toContainText('76.00');
  await page.getByLabel('Baseline', { exact: true }).selectOption('optb');
  // The first plot's one series was the optimum, in blue, and is now LRU, in grey.
  await page.mouse.move(0, 0);
  await expect
    .poll(() => pixelCounts(1, ['153,153,153', '0,114,178']).then((counts) => counts.map(Boolean)))
    .toEqual([true, false]);
  // 1 − 100 / 24
  await expect(rows('Every result').first()).toContainText('−316.7');
});

test('the preview is what gets exported, and a saved figure keeps its edits', async () => {
  await workbench.button('Export figure').click();
  await choose('One column', dialog);
  await expect(dialog).toContainText('3.49 ×');
  await workbench.checkAccessibility();
  await choose('SVG', dialog);
  const { name, bytes } = await workbench.download(() => workbench.button('Export SVG').click());
  assert.equal(name, 'comparison.svg');
  assert.equal(
    decodeURIComponent((await dialog.getByRole('img').getAttribute('src')).split(',')[1]),
    String(bytes).replace(/\n<desc>Waybench snapshot: .*/, ''),
  );
  assert.match(String(bytes), />Müller 缓存</);
  await choose('LaTeX table', dialog);
  await expect(dialog.getByRole('textbox', { name: 'LaTeX table' })).toHaveValue(
    /\\textless\{\}b\\textgreater\{\} & \$-\$316\.7/,
  );

  await workbench.button('Save in project').click();
  await workbench.button('Done').click();
  await workbench.go('Figures', 'Comparison');
  await choose('ACM');
  await page.getByText('Titles and labels').click();
  await workbench.type('<b>', 'loop');
  await expect(page.getByRole('img', { name: 'Preview of Comparison' })).toHaveAttribute('src', /%3Eloop%3C/);
  await workbench.checkAccessibility();
  const saved = () => JSON.parse(readFileSync(join(folder, 'project.json'), 'utf8')).figures[0];
  await expect
    .poll(saved)
    .toMatchObject({ venue: 'acm', columns: 1, baseline: { policy: 'optb' }, labels: { '<b>': 'loop' } });
  assert.match(
    String((await workbench.download(() => workbench.button('Export PDF').click())).bytes),
    /^%PDF/,
  );
});

test('many mixes open as S-curves, and the keyboard reaches the last row of the table', async () => {
  const mixes = Array.from({ length: 20 }, (_, at) => ({
    name: `mix${at + 1}`,
    traces: [five, at % 2 ? four : five],
  }));
  const policies = ['lru', 'fifo', 'ucp'].map((id) => ({ id }));
  await showResults(workbench, 'mixes', { workloads: mixes, hierarchies: hierarchies(), policies });
  await expect(page.getByRole('radio', { name: 'S-curves' })).toBeChecked();
  await expect(plot(2).getByRole('combobox')).toHaveValue('fairness');
  await choose('Every result');
  assert.ok((await rows('Every result').count()) < 60);
  await rows('Every result').first().getByRole('button').focus();
  await page.keyboard.press('End');
  await expect(rows('Every result').last().getByRole('button')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('heading', { level: 2 })).toHaveText('UCP on mix20');
  await dialog.getByRole('tab', { name: 'Counters' }).click();
  await expect(dialog.getByRole('list', { name: 'Legend' })).toHaveText(/Core 0\s*Core 1/);
  await page.keyboard.press('Escape');

  await workbench.button('Filter and order').click();
  await dialog.getByLabel('FIFO', { exact: true }).uncheck();
  await workbench.button('Apply').click();
  await expect(page.getByRole('list', { name: 'Legend' })).toHaveText(/^\s*LRU\s*UCP\s*$/);
});

test('a sweep opens as lines, and offers a heat map and the Pareto front', async () => {
  const sweep = hierarchies({ ...ONE_SET, 'llc.size': '256,512,1024', 'llc.ways': '2,4' });
  await showResults(workbench, 'sweep', {
    workloads: alone.slice(0, 1),
    hierarchies: sweep,
    policies: [{ id: 'lru' }],
  });
  await expect(page.getByRole('radio', { name: 'Sweep' })).toBeChecked();
  await plot(2).getByRole('combobox').selectOption('missRate');
  await choose('Heat map');
  // From the top row, of four ways. In two sets of two ways, three of the five lines share a set and always miss.
  await expect(plot(2).locator('.cell')).toHaveText(['100.0', '5.000', '5.000', '62.00', '5.000', '5.000']);
  await workbench.checkAccessibility();
  await choose('Storage');
  await expect(page.getByLabel('Against')).toHaveValue('cacheStorageBits');
  await expect(page.getByLabel("Baseline's hierarchy")).not.toHaveValue('');
  await expect(page.getByRole('list', { name: 'Legend' })).toContainText('Pareto front');
});
