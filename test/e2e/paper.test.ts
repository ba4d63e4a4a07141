import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { paperProject, SLICE_WEIGHTS } from '../support/paper-project.ts';
import { waybench } from '../support/runs.ts';
import { expect, Workbench } from '../support/workbench.ts';

const workbench = await Workbench.open();
after(() => workbench.close());
const { page, folder } = workbench;
const path = join(folder, 'paper');
await paperProject(path, 'programs');

const dialog = page.getByRole('dialog');
const legend = page.getByRole('list', { name: 'Legend' });
const plots = page.getByRole('region', { name: /^Plot/ });
const choose = (name) => page.getByRole('radiogroup').getByText(name, { exact: true }).click();

async function showResults() {
  await workbench.service.call('projects.open', { path });
  await workbench.go('Experiments', 'Programs');
  await page.getByRole('tab', { name: 'Results' }).click();
}

const read = (name) => readFileSync(join(folder, name), 'utf8');

function succeed(...args) {
  const { status, stdout, stderr } = waybench(folder, args);
  assert.equal(status, 0, stderr);
  return stdout + stderr;
}

test('flags choose, order and label what a strip, its table and its data show', () => {
  const said = succeed(
    ...['figure', 'paper', '--plot', 'bars', '--metric', 'mpki', '--normalise', '--where', 'mpki > 3'],
    ...['--sort', 'mpki', '--descending', '--no-suites', '--label', 'GMean=Geomean', '--label', 'Gmeen=x'],
    ...['svg', 'tex', 'csv'].flatMap((type) => ['--out', `out.${type}`]),
  );
  const [header, ...rows] = read('out.csv')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const column = (policy, name) =>
    rows
      .filter((row) => row[1] === policy)
      .map((row) => Number(row.at(header.indexOf(name) - header.length)));
  const [before, after] = ['lru', 'ship'].map((policy) =>
    rows.filter((row) => row[1] === policy).map((row) => Number(row[header.indexOf('mpki')])),
  );
  assert.ok(
    before.length > 8 &&
      before.length < 21 &&
      before.every((mpki, at) => mpki > 3 && !(mpki > before[at - 1])),
  );
  assert.deepEqual(
    column('ship', 'mpki/baseline'),
    after.map((mpki, at) => mpki / before[at]),
  );

  const geomean =
    after.reduce((product, mpki, at) => (product * mpki) / before[at], 1) ** (1 / before.length);
  const means = /^ *Geomean & .*/m.exec(read('out.tex'))[0].split(' & ');
  assert.ok(means[6].includes(geomean.toFixed(3)), means[6]);
  assert.match(read('out.svg'), /width="514.07pt" height="1[0-4]\dpt"[^]*>parse<[^]*>Geomean</);
  assert.match(said, new RegExp(`${before.length} of 21 workloads with MPKI over 3 under LRU on small`));
  assert.match(said, /unknown text "Gmeen". Did you mean "GMean"/);
});

test('folders become suites, slices programs, and a policy ours', () => {
  succeed('new', 'fresh', 'paper/traces/Integer', 'paper/traces/Graph', '--policy', 'lru,ship');
  assert.match(
    succeed('workloads', 'group', 'fresh'),
    /701\.parse_s +701\.parse_s-734B +0\.5 +701\.parse_s\.weights/,
  );
  assert.match(
    succeed('workloads', 'suite', 'fresh', 'Paths', 'bfs', 's*p'),
    /701\.parse_s +3 slices +Integer[^]*sssp +trace +Paths/,
  );
  assert.match(succeed('style', 'fresh', 'ship', '--ours', '--colour', '#d55e00'), /ship +#d55e00 .* ours/);
});

test('the legend, three strips and the start of the table fit the window', async () => {
  await showResults();
  await expect(plots).toHaveCount(3);
  const firstRow = page.getByRole('table').locator('tbody').getByRole('row').first();
  for (const part of [legend, plots.first(), plots.last(), firstRow])
    await expect(part).toBeInViewport({ ratio: 0.9 });
  await choose('By workload');
  await page.getByRole('row', { name: /Integer geomean/ }).scrollIntoViewIfNeeded();
  await expect(legend).toBeInViewport();
});

test('workloads are dragged and ruled out, and a policy is styled', async () => {
  await workbench.button('Filter and order').click();
  await workbench.button('Move pack').dragTo(workbench.button('Move parse'));
  await workbench.button('Move SHiP').press('ArrowUp');
  await dialog.getByLabel('Only workloads with').fill('mpki >');
  await expect(workbench.button('Apply')).toBeDisabled();
  await dialog.getByLabel('Only workloads with').fill('mpki > 3');
  await workbench.button('Apply').click();
  await workbench.button('Styles').click();
  await workbench.type('Label of SHiP', 'Ours');
  await dialog.getByLabel('SHiP is ours').check();
  await workbench.button('Done').click();
  await expect(legend).toHaveText(/DRRIP\s*Ours\s*SDBP/);
  await expect(page.getByRole('table').locator('tbody').getByRole('row').first()).toContainText('pack');
});

test('the view and the draft outlast the window, and a draft can be saved as a new figure', async () => {
  await workbench.button('Enlarge plot 2').click();
  await workbench.button('Export figure').click();
  await workbench.type('Axis to', '12');
  await page.keyboard.press('Escape');
  await expect
    .poll(async () => (await workbench.service.call('results.view', { experiment: 'programs' })).draft)
    .toBeDefined();
  await page.reload();
  await showResults();
  await expect(plots).toHaveCount(1);
  await expect(page.getByRole('table', { name: 'Workloads by policies' })).toBeVisible();

  await workbench.button('Export figure').click();
  await expect(dialog.getByLabel('Axis to')).toHaveValue('12');
  await workbench.button('Save in project').click();
  await workbench.type('Axis to', '20');
  await workbench.button('Save as new').click();
  await workbench.button('Done').click();
  const saved = async () =>
    (await workbench.project()).figures.map(({ panels, filters }) => [
      panels[0].metric,
      panels[0].max,
      filters.rule,
    ]);
  await expect.poll(saved).toEqual([
    ['mpki', 12, 'mpki > 3'],
    ['mpki', 20, 'mpki > 3'],
  ]);
});

test("a stacked bar's parts touch", async () => {
  await choose('Means');
  await plots.getByRole('combobox').selectOption('traffic');
  const touching = () =>
    plots.locator('canvas').evaluate((canvas) => {
      const { width, height } = canvas;
      const pixels = new Uint32Array(canvas.getContext('2d').getImageData(0, 0, width, height).data.buffer);
      const [reads, writes] = [0xffddaa77, 0xff6688ee];
      return pixels.some((pixel, at) => pixel === writes && pixels[at + 3 * width] === reads);
    });
  await expect.poll(touching).toBe(true);
});

test('a dropped folder becomes a suite, and one action groups its slices', async () => {
  await workbench.service.call('projects.create', { name: 'Dropped' });
  await workbench.go('Traces');
  await workbench.drop(join(path, 'traces', 'Float'));
  await workbench.button('Group slices…').click();
  await workbench.button('Group 2 programs').click();
  await expect(dialog).toBeHidden();
  const { traces, simPointGroups, experiments } = await workbench.project();
  assert.deepEqual([traces.length, [...new Set(traces.map(({ suite }) => suite))]], [12, ['Float']]);
  assert.deepEqual(
    simPointGroups.map(({ name, slices }) => [name, slices.map(({ weight }) => weight)]),
    [
      ['803.waves_s', SLICE_WEIGHTS],
      ['807.fluid_s', SLICE_WEIGHTS],
    ],
  );
  assert.equal(experiments[0].workloads.length, 8);
});
