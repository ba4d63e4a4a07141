import { counted } from '../counted.ts';
import type { RunResult } from '../result.ts';
import { someOf } from '../some-of.ts';

const policiesOf = (results: readonly RunResult[]): string =>
  someOf(results.map(({ setup }) => setup.policy.id));

/** Sentences on the results that are outdated or carry warnings. */
export function cautionsAbout(results: readonly RunResult[]): string[] {
  const share = (count: number): string => `${count} of ${results.length} results`;
  const cautions: string[] = [];
  const outdated = results.filter(({ outdated }) => outdated);
  if (outdated.length > 0) {
    cautions.push(
      `${share(outdated.length)} are from an older engine or policy (${policiesOf(outdated)}). Run the experiment again to replace them.`,
    );
  }
  // What a machine does not model is said in full.
  const ofMachines = new Set(results.flatMap(({ setup }) => setup.hierarchy.warnings ?? []));
  cautions.push(...ofMachines);
  const warned = results
    .map(({ warnings }) => ({ warnings: warnings.filter((warning) => !ofMachines.has(warning)) }))
    .filter(({ warnings }) => warnings.length > 0);
  const kinds = [
    ...Map.groupBy(
      warned.flatMap(({ warnings }) => warnings),
      String,
    ).values(),
  ];
  const [commonest] = kinds.sort((a, b) => b.length - a.length);
  if (commonest) {
    const lead = kinds.length > 1 ? 'warnings, such as' : 'the warning';
    cautions.push(`${share(warned.length)} have ${lead} “${commonest[0].replace(/\s+/g, ' ')}”`);
  }
  return cautions;
}

export function leftOutCaution(results: readonly RunResult[]): string[] {
  if (results.length === 0) return [];
  return [
    `Left out, so that no series mixes versions or simulators: ${counted(results.length, 'result')} of ${policiesOf(results)}.`,
  ];
}
