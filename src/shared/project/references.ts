import { changedLoneRuns, hierarchiesOf } from './dependants.ts';
import { faultsError, parseWith } from '../parse.ts';
import { LIST_NAMES, projectSchema, type Item, type ListName, type Project } from './schema.ts';

/** These lists share their ids and names, since an experiment takes workloads from all three. */
const WORKLOAD_LISTS = ['traces', 'simPointGroups', 'mixes'] as const;

export const ITEM_WORDS: Readonly<Record<ListName, string>> = {
  traces: 'trace',
  simPointGroups: 'SimPoint group',
  mixes: 'mix',
  hierarchies: 'hierarchy',
  ownPolicies: 'own policy',
  policySets: 'policy set',
  policyStyles: 'policy style',
  experiments: 'experiment',
  figures: 'figure',
};

/** The items among which an id or a name in `list` must be unique. */
export function peersOf(project: Project, list: ListName): Item[] {
  const isWorkload = WORKLOAD_LISTS.some((name) => name === list);
  return isWorkload ? WORKLOAD_LISTS.flatMap((name): Item[] => project[name]) : project[list];
}

export function parseProject(given: unknown): Project {
  return checkReferences(parseWith(projectSchema, given));
}

/** Throws an InputError unless ids and names are unique and every reference leads to an item. */
export function checkReferences(project: Project): Project {
  const faults = [...repeats(project), ...danglingReferences(project)];
  if (faults.length > 0) throw faultsError(faults);
  return project;
}

/** Drops what refers to a missing item: a mix or group goes whole, and an experiment loses the entry. */
export function withoutDangling(project: Project): Project {
  const traces = idsOf(project.traces);
  const simPointGroups = project.simPointGroups.filter(({ slices }) =>
    slices.every((s) => traces.has(s.trace)),
  );
  const programs = idsOf(project.traces, simPointGroups);
  const mixes = project.mixes.filter(({ cores }) => cores.every((id) => programs.has(id)));
  const workloads = idsOf(project.traces, simPointGroups, mixes);
  const hierarchies = idsOf(project.hierarchies);
  const policySets = idsOf(project.policySets);
  const experiments = project.experiments.map((experiment) => ({
    ...experiment,
    workloads: experiment.workloads.filter((id) => workloads.has(id)),
    hierarchies: experiment.hierarchies.filter((id) => hierarchies.has(id)),
    ...changedLoneRuns(experiment, (runs) =>
      hierarchies.has(runs.hierarchy ?? '') ? runs : { policy: runs.policy },
    ),
    policySets: experiment.policySets.filter((id) => policySets.has(id)),
  }));
  const experimentIds = idsOf(experiments);
  const figures = project.figures.filter(({ experiment }) => !experiment || experimentIds.has(experiment));
  return { ...project, simPointGroups, mixes, experiments, figures };
}

function idsOf(...lists: readonly (readonly Item[])[]): Set<string> {
  return new Set(lists.flat().map((item) => item.id));
}

function* repeats(project: Project): Generator<string> {
  for (const list of LIST_NAMES) {
    if (list === 'simPointGroups' || list === 'mixes') continue;
    const word = list === 'traces' ? 'workload' : ITEM_WORDS[list];
    const ids = new Set<string>();
    const names = new Set<string>();
    for (const item of peersOf(project, list)) {
      if (ids.has(item.id)) yield `another ${word} already has the id "${item.id}"`;
      ids.add(item.id);
      // Results and figures know workloads and hierarchies by name.
      if (!('name' in item) || (list !== 'traces' && list !== 'hierarchies')) continue;
      if (names.has(item.name)) yield `another ${word} is already named "${item.name}"`;
      names.add(item.name);
    }
  }
}

function danglingReferences(project: Project): string[] {
  const faults: string[] = [];
  const check = <List extends ListName>(
    list: List,
    what: string,
    targets: Set<string>,
    referencesOf: (item: Item<List>) => string[],
  ): void => {
    for (const item of project[list] as Item<List>[]) {
      for (const id of referencesOf(item).filter((id) => !targets.has(id))) {
        faults.push(`${ITEM_WORDS[list]} "${item.id}": no ${what} has the id "${id}"`);
      }
    }
  };
  const { traces, simPointGroups, mixes } = project;
  check('simPointGroups', 'trace', idsOf(traces), ({ slices }) => slices.map((slice) => slice.trace));
  check('mixes', 'trace', idsOf(traces, simPointGroups), ({ cores }) => cores);
  check('experiments', 'workload', idsOf(traces, simPointGroups, mixes), (item) => item.workloads);
  check('experiments', 'hierarchy', idsOf(project.hierarchies), hierarchiesOf);
  check('experiments', 'policy set', idsOf(project.policySets), (item) => item.policySets);
  check('figures', 'experiment', idsOf(project.experiments), ({ experiment }) =>
    experiment ? [experiment] : [],
  );
  return faults;
}
