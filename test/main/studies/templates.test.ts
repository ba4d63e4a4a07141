import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { resourcePath } from '../../../src/main/installation.ts';
import { Service } from '../../../src/main/service/service.ts';
import { parseStudy, studies } from '../../../src/main/studies/templates.ts';
import { applyStudy } from '../../../src/shared/studies/apply.ts';
import { MEASURES } from '../../../src/shared/studies/measures.ts';
import { reportStudy } from '../../../src/shared/studies/report.ts';
import { scratchFolder, writeLoop } from '../../support/runs.ts';

const folder = scratchFolder();
process.env.WAYBENCH_HOME = join(folder, 'home');
const service = new Service({ jobs: 1 });
const project = async () => (await service.call('projects.current')).project;
const fitOf = async (study, id) =>
  (await service.call('studies.fit', { study })).find((fit) => fit.id === id);
let cpu, values, gpu, plain;

before(async () => {
  await service.call('projects.create', { name: 'Studies' });
  const add = async (...paths) => (await service.call('traces.add', { paths })).traces;
  cpu = await add(...['join', 'pagerank'].map((name) => resourcePath('traces', `${name}.champsimtrace.xz`)));
  values = await add(resourcePath('traces', 'gcc-values.nvt.xz'));
  plain = await add(writeLoop(join(folder, 'loop.txt'), 8, 4));
  gpu = (await service.call('traces.generate', { kernel: 'spmv', size: 4096 })).traces;
});
after(() => service.close());

function run(experiment) {
  return new Promise((resolve, reject) => {
    const stop = service.on('experiments.status', (status) => {
      if (status.experiment !== experiment || ['queued', 'running'].includes(status.state)) return;
      stop();
      resolve(status);
    });
    service.call('experiments.run', { experiment }).catch(reject);
  });
}

for (const study of studies()) {
  test(`${study.id} runs on the bundled traces, and measures every headline`, async () => {
    const programs = study.machine.processor === 'gpu' ? gpu : study.id === 'dedup' ? values : cpu;
    for (const id of programs) assert.equal((await fitOf(study.id, id)).refusal, undefined);
    const choices = { programs, mixes: 1, window: { warmup: 0, instructions: 10_000 } };
    const { changes, experiment } = applyStudy(await project(), study, choices);
    await service.call('projects.edit', { label: 'Add a study', changes });
    assert.deepEqual(applyStudy(await project(), study, choices), { changes: [], experiment });

    assert.equal((await run(experiment)).state, 'finished');
    const { results, failures } = await service.call('results.list', { experiment });
    // A variant need not suit every policy, but the study's own machine must.
    const onMain = ({ hierarchy }) => hierarchy === results[0].hierarchy;
    assert.deepEqual(
      failures.filter((failure) => onMain(failure) || !failure.unsuitable),
      [],
    );
    assert.equal(
      results.filter(onMain).length,
      study.policies.length * (study.cores === 1 ? programs.length : 1),
    );
    assert.ok(results.every(({ cores }) => cores.length === study.cores));
    const { headlines, warnings } = reportStudy(study, results);
    // In so short a window a baseline may have no hits and no unfairness, and then there is no ratio.
    for (const { measure, measured, over, shareOf } of headlines) {
      // Nor need an optimum have gained anything.
      if (shareOf) continue;
      const bases = results.filter(({ policy }) => policy === over);
      const isZero = bases.length > 0 && bases.every((base) => MEASURES[measure].of(base, base) === 0);
      assert.equal(Number.isFinite(measured?.percent), !isZero, measure);
    }
    if (programs !== gpu) assert.match(warnings.join('\n'), /never filled/);
    assert.doesNotMatch(warnings.join('\n'), /not the study’s/);
  });
}

test('traces that do not suit are named before any run', async () => {
  assert.match((await fitOf('vip', plain[0])).refusal, /^vip .*PC/);
  assert.match((await fitOf('dedup', cpu[0])).refusal, /contents/);
  assert.match((await fitOf('gpu-bypass', cpu[0])).refusal, /needs a GPU’s trace/);
  assert.match((await fitOf('pdp', gpu[0])).refusal, /needs a CPU’s trace/);
  const { refusal, omissions } = await fitOf('pdp', plain[0]);
  assert.equal(refusal, undefined);
  assert.match(omissions.join(), /^sdbp .*PC/);
});

test('a faulty template is refused', () => {
  const template = JSON.parse(readFileSync(resourcePath('studies', 'sdbp.json'), 'utf8'));
  assert.throws(() => parseStudy('x', { ...template, policies: ['ship'] }), /does not run/);
  assert.throws(() => parseStudy('x', { ...template, machine: { llc: { ways: 0 } } }), /llc.ways/);
  assert.throws(() => parseStudy('x', { ...template, core: 4 }), /core/);
});
