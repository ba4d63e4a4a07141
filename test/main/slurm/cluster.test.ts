// Against a real Slurm, whose arrays hold three tasks and which forgets a job seconds after its end.
import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { after, afterEach, before, suite, test } from 'node:test';
import { resourcePath } from '../../../src/main/installation.ts';
import { LOOP_MISSES, missesOf, projectJson } from '../../support/projects.ts';
import { ONE_SET_FLAGS, scratchFolder, waybench, writeLoop } from '../../support/runs.ts';
import { startSlurm, WITHOUT_SLURM } from '../../support/slurm.ts';
import { expect, Workbench } from '../../support/workbench.ts';

const folder = scratchFolder();
const TEMPLATE = fs.readFileSync(resourcePath('policy-template.ts'), 'utf8');
const HANGING = TEMPLATE.replace('const rrpv', 'while (sets > 0);\nconst rrpv');
process.env.WAYBENCH_POLICY_SECONDS = '100';
const LOOPS = ['fits.txt', 'thrashes.txt', '--warmup', '0', ...ONE_SET_FLAGS];
writeLoop(join(folder, 'fits.txt'), 4, 10);
writeLoop(join(folder, 'thrashes.txt'), 5, 10);

function command(exitCode, args, options) {
  const { status, stdout, stderr } = waybench(folder, args, options);
  assert.equal(status, exitCode, stdout + stderr);
  assert.doesNotMatch(stderr, /\n +at /);
  return exitCode === 0 ? stdout : stdout + stderr;
}
const succeeds = (...args) => command(0, args);
const fails = (...args) => command(1, args);
const json = (...args) => JSON.parse(succeeds(...args, '--format', 'json'));
const statusOf = (project, id) => json('slurm', 'status', project).submissions[id - 1];

function editProject(name, change) {
  const project = projectJson(join(folder, name));
  change(project);
  fs.writeFileSync(join(folder, name, 'project.json'), JSON.stringify(project));
}

function addOwnPolicy(name, source) {
  fs.writeFileSync(join(folder, name, 'mine.ts'), source);
  editProject(name, (project) => {
    project.ownPolicies = [{ id: 'mine', path: 'mine.ts' }];
    project.policySets[0].policies.push({ id: 'mine' });
  });
}

suite('on a real Slurm', { skip: WITHOUT_SLURM }, () => {
  let slurm;
  before(async () => (slurm = await startSlurm({ MaxArraySize: 3, MinJobAge: 2 })));
  afterEach(() => slurm.clear());
  after(() => slurm?.stop());

  test('a refusal says why, and leaves nothing behind', () => {
    succeeds('new', 'refused', ...LOOPS);
    const submit = (...flags) => fails('run', 'refused', '--slurm', ...flags);
    assert.match(
      submit('--partition', 'gpu'),
      /invalid partition.*gpu[^]*main \(1:00:00\)[^]*Nothing was submitted/,
    );
    assert.match(submit('--time', '2:00:00'), /above the time limit of the partition main/);
    assert.match(submit('--memory', '1T'), /Try less memory/);
    assert.match(submit('--memory-per-cpu', '1T'), /Try less memory/);
    assert.match(submit('--sbatch=--constraint=none'), /Invalid feature specification/);
    assert.deepEqual(fs.readdirSync(join(folder, 'refused', 'slurm')), ['.gitignore']);
    assert.equal(slurm.run('squeue', '--noheader'), '');
  });

  test('results equal local ones, whatever the path, and a bad trace costs only its own', async () => {
    const name = `a 'b' "c" %j %a $HOME \`id\` é`;
    const traces = ['gcc', 'chase'].map((trace) => resourcePath('traces', `${trace}.champsimtrace.xz`));
    fs.writeFileSync(join(folder, 'bad.txt'), 'R 0x40\n'.repeat(5000) + 'R banana\n');
    const machine = ['--set', 'llc.size=256KiB', '--set', 'llc.inclusion=non-inclusive,inclusive'];
    const window = ['--warmup', '50K', '--instructions', '200K'];
    succeeds('new', name, ...traces, 'bad.txt', '--policy', 'lru,drrip', ...machine, ...window);
    addOwnPolicy(name, TEMPLATE);
    editProject(name, (project) => {
      project.mixes = [
        { id: 'mix', name: '$(mix) %x', cores: project.traces.slice(0, 2).map(({ id }) => id) },
      ];
      project.experiments[0].workloads.push('mix');
    });
    fs.cpSync(join(folder, name), join(folder, 'local'), { recursive: true });

    // Without WAYBENCH_HOME, the traces go to the project and not to the home folder.
    const env = { ...process.env, WAYBENCH_HOME: undefined, XDG_DATA_HOME: join(folder, 'data') };
    command(0, ['run', name, '--slurm', '--trust', '--tasks', '4'], { env });
    await slurm.drained();
    assert.equal(fs.existsSync(join(folder, name, 'results.sqlite')), false);
    assert.equal(fs.readdirSync(join(folder, name, 'slurm', 'store', 'traces')).length, 2);
    assert.equal(fs.existsSync(join(folder, 'data', 'waybench', 'traces')), false);

    // 3 workloads × 3 policies on 2 hierarchies, and on each the mix's 2 programs alone with half the LLC.
    const { state, jobs, tasks, runs, failures } = statusOf(name, 1);
    assert.deepEqual(
      tasks,
      { prepare: { done: 2, failed: 1 }, replay: { done: 4 } },
      JSON.stringify(failures),
    );
    assert.deepEqual([state, jobs.length, runs], ['failed', 3, { done: 22, total: 22, uncollected: 22 }]);
    assert.match(fs.readFileSync(failures[0].log, 'utf8'), /bad\.txt.*line 5,?001/);
    assert.match(fs.readFileSync(failures[0].log, 'utf8'), /started on .* --disable-wasm-trap-handler/);
    assert.match(failures[1].message, /for lack of an imported trace: bad\./);
    assert.match(fails('slurm', 'collect', name, '--wait'), /^Collected 22 runs/);

    const resultsOf = (project) =>
      JSON.parse(waybench(folder, ['run', project, '--trust', '--format', 'json']).stdout).results;
    const [local, collected] = [resultsOf('local'), resultsOf(name)];
    assert.deepEqual([local.length, local.some(({ cached }) => cached)], [18, false]);
    assert.deepEqual(
      collected,
      local.map((result) => ({ ...result, cached: true })),
    );
  });

  test('only what was killed or timed out is resubmitted, even once Slurm has forgotten it', async () => {
    succeeds('new', 'killed', ...LOOPS, '--policy', 'lru,optb');
    addOwnPolicy('killed', HANGING);
    const { jobs } = json('run', 'killed', '--slurm', '--trust', '--tasks', '6').submission;
    // Each workload has an array, whose last task runs the own policy.
    const [killed, late] = jobs.slice(1).map((job) => `${job}_2`);
    const logOf = (task) => join(folder, 'killed', 'slurm', '1', 'logs', `${task}.log`);
    const hangs = (task) =>
      fs.existsSync(logOf(task)) && /working on mine/.test(fs.readFileSync(logOf(task), 'utf8'));
    await slurm.waitFor(() => hangs(killed) && hangs(late));
    // This spares the processor until Slurm next looks at time limits, which it does twice a minute.
    slurm.run('scancel', '--full', '--signal=STOP', late);
    assert.match(succeeds('run', 'killed', '--slurm'), /already working on 2 missing runs/);

    slurm.run('scontrol', 'update', `JobId=${late}`, 'EndTime=now+2');
    slurm.run('scancel', '--batch', '--signal=USR2', killed);
    await slurm.waitFor(() => slurm.run('squeue', '--noheader', '--states=all') === '');
    const { tasks, failures } = statusOf('killed', 1);
    assert.deepEqual(tasks.replay, { done: 4, failed: 1, timedOut: 1 });
    assert.equal(failures[0].message, 'It was killed while working on mine on fits.');

    fs.writeFileSync(join(folder, 'killed', 'mine.ts'), `${TEMPLATE}// Mended.\n`);
    assert.match(fails('slurm', 'resubmit', 'killed'), /^Nothing else is left[^]*not trusted/);
    const { submission } = json('slurm', 'resubmit', 'killed', '--trust', '--time', '5');
    assert.deepEqual([submission.runs.total, submission.tasks.prepare], [2, {}]);
    assert.deepEqual(submission.options, { tasks: 6, time: '5' });
    assert.equal(succeeds('slurm', 'collect', 'killed', '--wait'), 'Collected 2 runs.\n');
    assert.deepEqual(statusOf('killed', 1).tasks.replay, { done: 4, resubmitted: 2 });
    assert.match(succeeds('run', 'killed', '--slurm'), /every result is stored/);
    assert.match(succeeds('slurm', 'resubmit', 'killed'), /^No task has failed/);
  });

  test('cancelling stops running and pending tasks, and keeps what they had finished', async () => {
    const name = 'back\\slash';
    succeeds('new', name, ...LOOPS, '--policy', 'lru');
    addOwnPolicy(name, HANGING);
    const { jobs } = json('run', name, '--slurm', '--trust', '--tasks', '4', '--max-running', '1').submission;
    await slurm.waitFor(() => fs.existsSync(join(folder, name, 'slurm', '1', 'logs', `${jobs[0]}_1.log`)));
    assert.deepEqual(statusOf(name, 1).tasks.replay, { done: 1, running: 1, pending: 2 });
    assert.equal(succeeds('slurm', 'cancel', name), 'Cancelled 3 tasks.\nCollected 1 run.\n');
    await slurm.drained();
    const { state, tasks } = statusOf(name, 1);
    assert.deepEqual([state, tasks.replay], ['cancelled', { done: 1, cancelled: 3 }]);
  });

  test('the workbench submits, stops, resubmits and collects', async (t) => {
    succeeds('new', 'bench', ...LOOPS, '--policy', 'lru,optb');
    const workbench = await Workbench.open();
    t.after(() => workbench.close());
    const { page, service } = workbench;
    const dialog = page.getByRole('dialog');
    await service.call('projects.open', { path: join(folder, 'bench') });
    await workbench.go('Experiments');
    await workbench.button('Run on Slurm…').click();
    await workbench.type('Time for a task', 'soon');
    await expect(workbench.button('Submit')).toBeDisabled();
    await workbench.type('Time for a task', '10');
    await dialog.getByLabel('Partition').selectOption('closed');
    await workbench.checkAccessibility();
    await workbench.button('Submit').click();
    await expect(page.getByText('Waiting in Slurm’s queue')).toBeVisible();
    assert.match(slurm.run('squeue', '--noheader', '--format=%P %l'), /^closed 10:00$/m);
    await workbench.checkAccessibility();

    await workbench.button('Stop…').click();
    await workbench.button('Stop the tasks').click();
    await workbench.button('Resubmit…').click();
    await expect(dialog.getByLabel('Time for a task')).toHaveValue('10');
    await dialog.getByLabel('Partition').selectOption('main');
    await workbench.button('Submit').click();
    await expect(dialog).toBeHidden();
    await slurm.drained();
    // It may have refreshed itself already.
    await workbench.button(/Refresh and collect|Dismiss/).click();
    await expect(page.getByRole('status', { name: 'State of the experiment' })).toHaveText(
      '4 results · up to date',
    );
    assert.deepEqual(
      missesOf((await service.call('results.list', { experiment: 'comparison' })).results),
      LOOP_MISSES,
    );
  });
});
