import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { createPolicyFile } from '../../src/main/own-policies/create.ts';
import { loadNamedFiles } from '../../src/main/own-policies/load.ts';
import { Runner } from '../../src/main/runs/runner.ts';
import { Service } from '../../src/main/service/service.ts';
import { watchResults } from '../../src/shared/api/watch-results.ts';
import { figure, geometricMean, median, type Row, type Section } from '../section.ts';
import { secondsEach } from '../replays.ts';
import type { Workbench } from '../workbench.ts';

const SAVES = 5;
const PATIENCE_MS = 120_000;
/** Spacing and comments would run nothing. */
const EDIT = 'void 0;\n';
const COPIED = ['srrip', 'drrip', 'ship'];
const ROUNDS = 5;

export const measure: Section = async (bench) => [...(await afterSaves()), await againstBuiltIn(bench)];

/** From a save until the list that the plot draws has all of the new version's results, on the example's mixes. */
async function afterSaves(): Promise<Row[]> {
  const service = new Service();
  try {
    const { folder, project } = await service.call('projects.openExample');
    const { id: experiment, workloads, policySets } = project.experiments[0];
    const { runs } = service.workspace.open;
    await runs.settled();
    await service.call('ownPolicies.create', { id: 'mine', policySet: policySets[0] });

    const seconds = async (save: (source: string, hash: string) => unknown): Promise<number> => {
      const [{ source, hash }] = await service.call('ownPolicies.list');
      const { promise, resolve, reject } = Promise.withResolvers<void>();
      const stop = watchResults(
        service,
        experiment,
        ({ results, failures }) => {
          const fresh = results.filter(({ setup }) => (setup.policy.sourceHash ?? hash) !== hash);
          if (failures.length > 0) reject(new Error(failures[0].message));
          if (fresh.length === workloads.length) resolve();
        },
        reject,
      );
      // This also keeps the process alive while the service waits to poll the file.
      const patience = setTimeout(() => reject(new Error('a save gave no new results')), PATIENCE_MS);
      const start = performance.now();
      await Promise.all([save(source, hash), promise]).finally(() => clearTimeout(patience));
      const elapsed = (performance.now() - start) / 1000;
      stop();
      await runs.settled();
      return elapsed;
    };
    const inWorkbench = (source: string, replaces: string): unknown =>
      service.call('ownPolicies.save', { id: 'mine', source: source + EDIT, replaces, experiment });
    const inEditor = (): void => appendFileSync(join(folder, 'policies', 'mine.ts'), EDIT);
    const row = async (name: string, save: typeof inWorkbench, count: number): Promise<Row> => {
      const times = [];
      while (times.length < count) times.push(await seconds(save));
      return { name, value: median(times), unit: 's', atMost: 3, detail: times.map(figure).join(', ') };
    };
    return [
      await row('from the first save to the whole plot', inWorkbench, 1),
      await row('from a later save', inWorkbench, SAVES),
      await row('from a save in another editor', inEditor, SAVES),
    ];
  } finally {
    await service.close();
  }
}

async function againstBuiltIn(bench: Workbench): Promise<Row> {
  const paths = COPIED.map((id) => join(bench.folder, `my-${id}.ts`));
  for (const [index, id] of COPIED.entries()) await createPolicyFile(paths[index], `my-${id}`, id);
  const copies = [...(await loadNamedFiles(paths)).values()];
  const ids = [...COPIED, ...copies.map(({ id }) => id)];
  const [trace] = bench.preferring('gcc');
  const runner = new Runner({ jobs: 1 });
  const rounds: Map<string, number>[] = [];
  while (rounds.length < ROUNDS) rounds.push(await secondsEach(runner, trace, ids, { ownPolicies: copies }));
  await runner.close();
  const least = (id: string): number => Math.min(...rounds.map((seconds) => seconds.get(id)!));
  const ratios = COPIED.map((id) => least(`my-${id}`) / least(id));
  const detail = COPIED.map((id, index) => `${id} ${figure(ratios[index])}`).join(', ');
  return {
    name: "a copy's time over the built-in policy's",
    value: geometricMean(ratios),
    unit: '×',
    atMost: 1.5,
    detail,
  };
}
