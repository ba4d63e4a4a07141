import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadNamedFiles } from '../../src/main/own-policies/load.ts';
import { Runner } from '../../src/main/runs/runner.ts';
import { traceName } from '../../src/main/traces/identity.ts';
import { CPP_SRRIP } from '../../test/support/cpp-policies.ts';
import { secondsEach } from '../replays.ts';
import { figure, geometricMean, type Section } from '../section.ts';

const ROUNDS = 5;

export const measure: Section = async (bench) => {
  const path = join(bench.folder, 'my-srrip.cc');
  writeFileSync(path, CPP_SRRIP);
  const ownPolicies = [...(await loadNamedFiles([path])).values()];
  const runner = new Runner({ jobs: 1 });
  const ratios = new Map<string, number>();
  for (const trace of bench.traces) {
    const rounds: Map<string, number>[] = [];
    while (rounds.length < ROUNDS)
      rounds.push(await secondsEach(runner, trace, ['srrip', 'my-srrip'], { ownPolicies }));
    const least = (id: string): number => Math.min(...rounds.map((seconds) => seconds.get(id)!));
    ratios.set(traceName(trace), least('my-srrip') / least('srrip'));
  }
  await runner.close();
  return [
    {
      name: "a C++ SRRIP's time over the built-in one's",
      value: geometricMean([...ratios.values()]),
      unit: '×',
      atMost: 2,
      detail: [...ratios].map(([name, ratio]) => `${name} ${figure(ratio)}`).join(', '),
    },
  ];
};
