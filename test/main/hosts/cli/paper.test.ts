import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { paperProject } from '../../../support/paper-project.ts';
import { scratchFolder, waybench } from '../../../support/runs.ts';

const folder = scratchFolder();
process.env.WAYBENCH_HOME = join(folder, 'home');
await paperProject(join(folder, 'paper'), 'programs');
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
