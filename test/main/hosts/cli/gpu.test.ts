import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { traceFiles } from '../../../../src/main/projects/trace-files.ts';
import { identifyTrace } from '../../../../src/main/traces/identify.ts';
import { traceName } from '../../../../src/main/traces/identity.ts';
import { importTrace } from '../../../../src/main/traces/import.ts';
import { openTrace } from '../../../../src/main/traces/store.ts';
import { KERNEL_SAMPLE, kernelsText } from '../../../support/gpu.ts';
import { scratchFolder, waybench } from '../../../support/runs.ts';

test('a generated kernel runs on the GPU preset, and is labelled as synthetic to the end', () => {
  const folder = scratchFolder();
  const file = waybench(folder, ['generate', 'vector-add', '--size', '65536']).stdout.trim();
  assert.equal(file, 'synthetic-vector-add-65536.traceg.gz');
  const flags = ['--hierarchy', 'gpu', '--policy', 'lru,gpu-bypass', '--warmup', '0', '--jobs', '1'];
  const [plain, bypassing] = JSON.parse(
    waybench(folder, ['run', file, ...flags, '--format', 'json']).stdout,
  ).results;
  // Two arrays of 4,096 lines are read once each. The eight L1s take at most 2,048 of them before they learn.
  assert.deepEqual(plain.cores[0].l1, { hits: 0, misses: 8192, bypasses: 0 });
  assert.equal(plain.metrics.l1FillsAvoided, 0);
  assert.ok(bypassing.metrics.l1FillsAvoided > 0.7 && bypassing.metrics.l1FillsAvoided < 1);
  assert.deepEqual([plain.workload, plain.setup.synthetic], ['synthetic-vector-add-65536', true]);
  assert.match(plain.warnings[0], /The trace is synthetic/);

  const refusal = (...extra) => {
    const { status, stderr } = waybench(folder, ['run', file, ...extra]);
    assert.notEqual(status, 0);
    return stderr;
  };
  assert.match(refusal(), /GPU's trace on a CPU: use the gpu preset/);
  assert.match(
    refusal('--hierarchy', 'gpu', '--set', 'llc.inclusion=inclusive'),
    /llc.inclusion: it is a setting of a CPU/,
  );
  assert.match(refusal('--set', 'gpu.units=4'), /gpu.units: it is a setting of a GPU/);
});

function writeProgram(second = KERNEL_SAMPLE) {
  const root = scratchFolder();
  process.env.WAYBENCH_HOME = join(root, 'home');
  const folder = join(root, 'scale', 'traces');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'kernel-1.traceg.gz'), gzipSync(KERNEL_SAMPLE.trimEnd()));
  writeFileSync(join(folder, 'kernel-2.traceg'), second);
  const list = join(folder, 'kernelslist.g');
  writeFileSync(
    list,
    '\ufeffMemcpyHtoD,0x00007f2100000000,4096\r\nkernel-1.traceg.gz\r\nkernel-2.traceg\r\n',
  );
  return list;
}

test("a list of kernels is one trace, known by its kernels' content and named after its program", async () => {
  const list = writeProgram();
  const trace = await identifyTrace(list);
  assert.equal((await importTrace(trace)).instructions, 10);
  assert.equal(traceName(list), 'scale');
  assert.deepEqual(await traceFiles([join(list, '../..')]), [list]);
  assert.equal((await identifyTrace(writeProgram())).hash, trace.hash);
  assert.notEqual((await identifyTrace(writeProgram(KERNEL_SAMPLE.replace('R6', 'R7')))).hash, trace.hash);
});

test("a fault in a list's kernel names that file and its line", async () => {
  const read = async (list) => importTrace(await identifyTrace(list));
  await assert.rejects(read(writeProgram(KERNEL_SAMPLE.replace('R6', 'X6'))), /line 25 of kernel-2.traceg /);
  await assert.rejects(
    read(writeProgram(KERNEL_SAMPLE.slice(0, -8))),
    /cut short: kernel-2.traceg stops inside/,
  );
  const list = writeProgram();
  const sound = readFileSync(list, 'utf8');
  writeFileSync(list, `${sound}kernel-3.traceg\n`);
  await assert.rejects(read(list), /kernel-3.traceg: there is no such file/);
  writeFileSync(list, `${sound}../kernel-1.traceg\n`);
  await assert.rejects(read(list), /line 4 is neither a copy nor the name of a kernel file/);
});

test('the store gives a trace from any of its chunks, as long warps need', async () => {
  const instructions = Array.from({ length: 140_000 }, (_, index) => ({ pc: index >> 8 }));
  const trace = await identifyTrace(writeProgram(kernelsText([[[instructions]]])));
  await importTrace(trace);
  const whole = [...openTrace(trace).chunks()];
  const source = openTrace(trace);
  assert.equal(whole.length, 3);
  for (const first of [2, 1, 2, 0]) assert.deepEqual([...source.chunksFrom(first)], whole.slice(first));
});
