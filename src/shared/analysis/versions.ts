import type { PolicySetup, RunResult, RunSetup } from '../result.ts';
import { baseHierarchy } from './naming.ts';

type Model = Pick<RunSetup, 'simulator' | 'engineRevision' | 'readerRevision'>;

/** Equal for counts that one simulator gave, with one engine and one reader. Only those may be divided. */
export function modelOf({ simulator, engineRevision, readerRevision = 1 }: Model): string {
  return `${simulator ?? ''} ${engineRevision} ${readerRevision}`;
}

/** Equal for runs of the same code, whatever its parameters and comments. */
export function codeOf({ revision, codeHash, sourceHash }: PolicySetup): string {
  return `${revision} ${codeHash ?? sourceHash ?? ''}`;
}

/**
 * Leaves one version in each series, since a mean or a line over several would describe none of them. A series is a
 * policy on a hierarchy, through all their sweeps. A current version is kept, or else the one with the most results.
 */
export function oneVersionEach(results: readonly RunResult[]): { kept: RunResult[]; leftOut: RunResult[] } {
  const series = Map.groupBy(results, (result) => `${result.policy.split(':')[0]}\n${baseHierarchy(result)}`);
  const isCurrent = (version: readonly RunResult[]): number =>
    Number(version.some(({ outdated, setup }) => !outdated && setup.simulator === undefined));
  const leftOut = new Set(
    [...series.values()].flatMap((members) =>
      [...Map.groupBy(members, ({ setup }) => `${modelOf(setup)} ${codeOf(setup.policy)}`).values()]
        .sort((a, b) => isCurrent(b) - isCurrent(a) || b.length - a.length)
        .slice(1)
        .flat(),
    ),
  );
  return { kept: results.filter((result) => !leftOut.has(result)), leftOut: [...leftOut] };
}
