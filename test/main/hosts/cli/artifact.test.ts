import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { before, test } from 'node:test';
import { writeArtifact } from '../../../../src/main/artifact/write.ts';
import { readProject } from '../../../../src/main/projects/project-file.ts';
import { connect } from '../../../../src/main/results/connection.ts';
import { ResultsDatabase } from '../../../../src/main/results/database.ts';
import { FIXED_WAY } from '../../../support/own-policies.ts';
import { projectJson, sandbox, sharedService } from '../../../support/projects.ts';
import { ONE_SET_FLAGS, waybench, writeLoop } from '../../../support/runs.ts';

const newFolder = sandbox();
const [author, evaluator] = [newFolder(), newFolder()];
const artifact = join(evaluator, 'artifact');
const read = (file) => fs.readFileSync(join(artifact, file), 'utf8');
const verify = (...args) =>
  waybench(evaluator, ['artifact', '--verify', 'artifact', '--traces', 'got', '--jobs', '1', ...args]);
const api = sharedService();

before(() => {
  const traces = [writeLoop(join(author, 'fits.txt'), 4, 10), writeLoop(join(author, 'thrashes.txt'), 5, 10)];
  fs.writeFileSync(join(author, 'mine.ts'), FIXED_WAY);
  for (const args of [
    ['new', 'a_b *study*', ...traces, '--policy', 'lru,./mine.ts', '--warmup', '0', ...ONE_SET_FLAGS],
    ['run', 'a_b *study*', '--jobs', '1'],
    ['figure', 'a_b *study*', '--keep', 'submitted', '--out', 'submitted.pdf'],
    ['artifact', 'a_b *study*', '--out', artifact],
  ]) {
    const { status, stderr } = waybench(author, args);
    assert.equal(status, 0, stderr);
  }
  // The evaluator has the traces under other names, and nothing else of the author's.
  fs.mkdirSync(join(evaluator, 'got', 'deep'), { recursive: true });
  traces.forEach((path, at) => fs.renameSync(path, join(evaluator, 'got', 'deep', `${at}.txt`)));
  fs.rmSync(join(author, 'mine.ts'));
});

test('it has the figures and their data, the hashes and a README', async () => {
  const { traces, experiments, snapshots } = JSON.parse(read('manifest.json'));
  const hash = createHash('sha256')
    .update(fs.readFileSync(join(evaluator, 'got', 'deep', '1.txt')))
    .digest('hex');
  assert.deepEqual(traces[1], { name: 'thrashes', file: 'thrashes.txt', sha256: hash, bytes: 500 });
  assert.deepEqual(
    experiments[0].files,
    ['pdf', 'csv', 'tex'].map((ending) => `experiments/comparison.${ending}`),
  );
  assert.equal(read(snapshots[0].files[0]), fs.readFileSync(join(author, 'submitted.pdf'), 'utf8'));
  assert.ok(read('README.md').startsWith('# a\\_b \\*study\\*\n') && read('README.md').includes(hash));
  await assert.rejects(writeArtifact(readProject(join(artifact, 'project')), artifact), {
    code: 'file-exists',
  });
});

test('without the traces, their lengths and MPKI still show', async () => {
  await api.call('projects.open', { path: join(artifact, 'project') });
  assert.partialDeepStrictEqual((await api.call('traces.state')).traces, {
    fits: { state: 'missing', facts: { instructions: 40, baselineMpki: 100 } },
    thrashes: { state: 'missing', facts: { instructions: 50, baselineMpki: 1000 } },
  });
  await api.call('projects.close');
});

test('it is verified by simulating again, which runs no own policy without trust', () => {
  assert.match(verify().stderr, /2 results not checked: .*not trusted/);
  const { status, stdout } = verify('--trust');
  assert.match(stdout, /Comparison +4 +4 +0 +0\n\nVerified/);
  assert.equal(status, 0);
});

test('a changed count, a changed data file and a missing trace each fail it', () => {
  const database = new ResultsDatabase(join(artifact, 'project', 'results.sqlite'));
  const connection = connect(database.path);
  const lineages = connection
    .prepare('SELECT lineage FROM runs')
    .all()
    .map(({ lineage }) => lineage);
  connection.close();
  const run = database.runs(lineages).find(({ outcome }) => outcome.cores[0].misses === 23);
  run.outcome.cores[0].misses = 22;
  database.save([{ ...run, timeline: {} }]);
  fs.rmSync(join(evaluator, 'got', 'deep', '0.txt'));

  const { status, stdout } = verify('--format', 'json');
  const { verified, experiments, files, missingTraces } = JSON.parse(stdout);
  assert.deepEqual([status, verified, experiments[0].reproduced, missingTraces], [1, false, 1, ['fits']]);
  assert.partialDeepStrictEqual(experiments[0].findings.at(-1), {
    workload: 'thrashes',
    policy: 'mine',
    cause: 'cores.0.llc.misses is 23, and the artifact has 22',
  });
  assert.deepEqual(files[0], {
    file: 'experiments/comparison.csv',
    cause: 'line 5 is not what the stored results give',
  });
});

test('the command line relinks by content, and says what is still lost', () => {
  const { stdout, stderr } = waybench(evaluator, ['relink', 'artifact/project', 'got']);
  assert.match(stdout, /^thrashes: .*1\.txt\n$/);
  assert.match(stderr, /1 trace still without a file: fits/);
  assert.equal(projectJson(join(artifact, 'project')).traces[1].path, '../../got/deep/1.txt');
});
