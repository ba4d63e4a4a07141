import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { resourceArguments } from '../../../src/main/slurm/resources.ts';
import { taskRuntime } from '../../../src/main/slurm/runtime.ts';
import { slurmOptionsSchema } from '../../../src/shared/api/slurm.ts';
import { scratchFolder } from '../../support/runs.ts';

const beyondOneCpu = (options, env = {}) =>
  resourceArguments(slurmOptionsSchema.parse(options), env).slice(3);

test('memory is asked for in one way at most', () => {
  assert.deepEqual(beyondOneCpu({}), ['--mem=4G']);
  assert.deepEqual(beyondOneCpu({ memoryPerCpu: '1500m' }), ['--mem-per-cpu=1500M']);
  assert.deepEqual(beyondOneCpu({ memory: 'default' }), []);
  assert.deepEqual(beyondOneCpu({ sbatch: ['--mem-per-cpu=2G'] }), ['--mem-per-cpu=2G']);
  assert.deepEqual(beyondOneCpu({}, { SBATCH_MEM_PER_CPU: '2G' }), []);
  assert.throws(() => beyondOneCpu({ memory: '1G', memoryPerCpu: '1G' }), /not both/);
});

test("further options pass as they are, except Waybench's own", () => {
  const sbatch = ['--comment=a b; $c', '--exclusive', '--ntasks-per-core=1'];
  assert.deepEqual(beyondOneCpu({ sbatch }), ['--mem=4G', ...sbatch]);
  for (const option of ['--array=1-9', '--out=x', '--wait'])
    assert.throws(() => beyondOneCpu({ sbatch: [option] }), /is for Waybench to set/);
  for (const option of ['script.sh', '-C', '--constraint skylake'])
    assert.throws(() => beyondOneCpu({ sbatch: [option] }), /long form/);
});

test("the desktop application gives tasks its Node, and an AppImage's files outlast its mount", async () => {
  const [folder, store] = [scratchFolder(), scratchFolder()];
  const [node, entry] = ['node_modules/node/bin/node', 'dist/node/slurm-task.js'].map((name) =>
    join(folder, name),
  );
  const installation = { folder, isElectron: true, isMounted: false };
  await assert.rejects(taskRuntime(store, installation), /no Node/);
  for (const path of [node, entry]) {
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, path, { mode: 0o755 });
  }
  assert.deepEqual(await taskRuntime(store, installation), { node, entry });

  const mounted = () => taskRuntime(store, { ...installation, isMounted: true });
  const [first, second] = await Promise.all([mounted(), mounted()]);
  fs.rmSync(folder, { recursive: true });
  assert.deepEqual([first, fs.readdirSync(store).length], [second, 1]);
  assert.deepEqual(
    [fs.readFileSync(first.node, 'utf8'), fs.readFileSync(first.entry, 'utf8')],
    [node, entry],
  );
  fs.accessSync(first.node, fs.constants.X_OK);
});
