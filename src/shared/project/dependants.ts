import type { Figure } from '../figures/figure.ts';
import { policyOf } from '../own-policy.ts';
import type { Experiment, ListName, Project } from './schema.ts';

export interface Dependants {
  readonly experiments: readonly Experiment[];
  readonly figures: readonly Figure[];
}

/** The experiments and saved figures whose results would change with an item. */
export function dependantsOf(project: Project, list: ListName, id: string): Dependants {
  const uses = usesOf(project, list, id);
  const experiments = project.experiments.filter(uses);
  const item = project[list].find((other) => other.id === id);
  const name = item && 'name' in item ? item.name : undefined;
  const explains = ({ panels }: Figure): boolean =>
    panels.some(
      (panel) =>
        panel.kind === 'explanation' &&
        (list === 'hierarchies' ? panel.hierarchy === name : list === 'traces' && panel.workload === name),
    );
  return {
    experiments: list === 'experiments' ? [] : experiments,
    figures: project.figures.filter((figure) =>
      figure.experiment === undefined
        ? explains(figure)
        : experiments.some(({ id }) => id === figure.experiment),
    ),
  };
}

/** The policies that an experiment names outside its sets, as `--policy` writes them. */
export function referencePolicies({ baseline, solo, dedicated }: Experiment): string[] {
  return [baseline, solo?.policy ?? [], dedicated?.policy ?? []].flat();
}

/** Those of its solo and dedicated runs too. */
export function hierarchiesOf({ hierarchies, solo, dedicated }: Experiment): string[] {
  return [...hierarchies, solo?.hierarchy ?? [], dedicated?.hierarchy ?? []].flat();
}

/** The fields `solo` and `dedicated` that an experiment has, each after a change. */
export function changedLoneRuns(
  experiment: Experiment,
  change: (runs: NonNullable<Experiment['solo']>) => Experiment['solo'],
): Pick<Experiment, 'solo' | 'dedicated'> {
  const { solo, dedicated } = experiment;
  return { ...(solo && { solo: change(solo) }), ...(dedicated && { dedicated: change(dedicated) }) };
}

function usesOf(project: Project, list: ListName, id: string): (experiment: Experiment) => boolean {
  switch (list) {
    case 'traces':
    case 'simPointGroups':
    case 'mixes': {
      const holders = new Set([id]);
      for (const group of project.simPointGroups)
        if (group.slices.some(({ trace }) => holders.has(trace))) holders.add(group.id);
      for (const mix of project.mixes) if (mix.cores.some((core) => holders.has(core))) holders.add(mix.id);
      return ({ workloads }) => workloads.some((workload) => holders.has(workload));
    }
    case 'hierarchies':
      return (experiment) => hierarchiesOf(experiment).includes(id);
    case 'policySets':
      return (experiment) => experiment[list].includes(id);
    case 'ownPolicies': {
      const sets = project.policySets.filter(({ policies }) => policies.some((choice) => choice.id === id));
      return (experiment) =>
        referencePolicies(experiment).some((text) => policyOf(text) === id) ||
        sets.some((set) => experiment.policySets.includes(set.id));
    }
    default:
      return (experiment) => list === 'experiments' && experiment.id === id;
  }
}
