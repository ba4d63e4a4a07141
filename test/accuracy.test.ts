// Waybench against ChampSim's results for the bundled traces. fixtures/accuracy/README.md says how they were made.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { resourcePath } from '../src/main/installation.ts';
import { scratchFolder, waybench } from './support/runs.ts';

const FIXTURES = join(import.meta.dirname, 'fixtures', 'accuracy');
const folder = scratchFolder();
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

test("each machine's errors are within their limits", () => {
  const limits = [
    ...['ipc.mean=5%', 'ipc.worst=12%', 'speedup=1.5%', 'mpki.mean=3%', 'mix.mean=6%', 'mix.worst=12%'].map(
      (limit) => `champsim:${limit}`,
    ),
    ...['ipc.mean=7%', 'ipc.worst=15%', 'speedup=2%', 'mpki.mean=10%'].map(
      (limit) => `champsim-prefetch+champsim-spp:${limit}`,
    ),
    'reference:mix.mean=6%',
  ];
  const { status, stdout, stderr } = waybench(folder, [
    ...['champsim', 'check', join(FIXTURES, 'results.csv'), '--traces', resourcePath('traces'), '--quiet'],
    ...limits.flatMap((limit) => ['--limit', limit]),
  ]);
  assert.equal(status, 0, stdout + stderr);
  assert.match(stdout, /champsim-spp/);
});

test('programs that depend on where their pages lie agree in the mean of six placements', () => {
  const [header, ...rows] = readFileSync(join(FIXTURES, 'placements.csv'), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const runs = rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
  for (const [trace, theirs] of Map.groupBy(runs, (run) => run.trace)) {
    const { stdout } = waybench(folder, [
      ...[
        'run',
        resourcePath('traces', `${trace}.champsimtrace.xz`),
        '--hierarchy',
        'champsim',
        '--format',
        'json',
      ],
      ...['--set', `translation.seed=${theirs.map(({ seed }) => seed)}`],
      ...['--warmup', theirs[0].warmup, '--instructions', theirs[0].instructions],
    ]);
    const ours = JSON.parse(stdout).results.map(({ cores }) => cores[0].ipc);
    const error = mean(ours) / mean(theirs.map(({ ipc }) => Number(ipc))) - 1;
    assert.equal(ours.length, 6);
    assert.ok(Math.abs(error) < 0.12, `${trace}: ${error}, from ${ours}`);
  }
});
