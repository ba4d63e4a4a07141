import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { ChampSimRun } from '../../shared/champsim/schema.ts';
import { tracesByName } from '../../shared/champsim/series.ts';
import { counted } from '../../shared/counted.ts';
import type { Hierarchy } from '../../shared/hierarchy/hierarchy.ts';
import { InputError } from '../../shared/input-error.ts';
import { parsePolicyList, type PolicyChoice } from '../../shared/policy-choice.ts';
import type { Change } from '../../shared/project/changes.ts';
import { identities } from '../../shared/project/names.ts';
import { ITEM_SCHEMAS, type Experiment, type Project } from '../../shared/project/schema.ts';
import { mixName } from '../../shared/workload-names.ts';
import { presetById } from '../hierarchies/presets.ts';
import { catalogueEntries } from '../policies/catalogue.ts';
import { findExperiment } from '../projects/contents.ts';
import { labelsOf, type Labels } from './labels.ts';
import { USUAL_PRESET } from './references.ts';
import type { Output } from './statistics.ts';

/** Of the experiment and the policy set that an import makes for itself. */
const OWN = { id: 'champsim', name: 'ChampSim' };

export interface Machine {
  readonly name: string;
  readonly hierarchy: Hierarchy;
}

export interface ImportOptions {
  /** By default one is made, which is also set up to repeat the runs. */
  readonly experiment?: string;
  /** The machine that ChampSim simulated. */
  readonly machine?: Machine;
  /** For each output, in place of what its name suggests. */
  readonly policies?: readonly (string | undefined)[];
}

export interface Imported {
  readonly changes: Change[];
  readonly experiment: Experiment;
  readonly runs: readonly { readonly machine: string; readonly run: ChampSimRun }[];
  /** What was guessed or replaced. */
  readonly notes: readonly string[];
}

export function guessLabels(project: Project, outputs: readonly Output[]): Labels[] {
  const policies = [...project.ownPolicies, ...catalogueEntries()].map(({ id }) => id);
  const sets = project.experiments.flatMap(({ champSim = [] }) => champSim);
  return labelsOf(
    outputs,
    policies,
    [...project.hierarchies, ...sets].map(({ name }) => name),
  );
}

/** The changes that put ChampSim's runs into a project. A run replaces an earlier one of its machine, policy and traces. */
export function importOutputs(
  project: Project,
  outputs: readonly Output[],
  options: ImportOptions,
): Imported {
  const isOwn = options.experiment === undefined;
  const target = isOwn ? ownExperiment(project) : findExperiment(project, options.experiment);
  const labels = guessLabels(project, outputs);
  const sets = new Map((target.champSim ?? []).map((set) => [set.name, set]));
  const notes = new Set<string>();
  const sources = new Map<string, { path: string; run: ChampSimRun }>();
  let replaced = 0;

  const runs = outputs.flatMap(({ path, run: counts }, index) => {
    const policy = options.policies?.[index]?.trim() || labels[index].policy;
    if (!policy)
      throw new InputError(
        'champsim-policy-unknown',
        `${path}: neither it nor its name says which policy ran`,
        { path },
      );
    const known = options.machine ?? namedMachine(project, labels[index].machine);
    const assumed = known ?? usualMachine(project, target);
    const name = options.machine?.name ?? known?.name ?? labels[index].machine ?? assumed.name;
    const run: ChampSimRun = JSON.parse(JSON.stringify({ policy, file: basename(path), ...counts }));
    const key = JSON.stringify([name, identityOf(run)]);
    const rival = sources.get(key);
    if (rival && isDeepStrictEqual(speedsOf(rival.run), speedsOf(run))) return [];
    if (rival) {
      const what = `${policy} on ${mixName(run.cores.map(({ trace }) => trace))}`;
      const message = `${rival.path} and ${path} would both be ${what}, and their results differ. Import them apart, each with its own policy or hierarchy`;
      throw new InputError('champsim-runs-collide', message, { paths: [rival.path, path] });
    }
    sources.set(key, { path, run });
    const set = sets.get(name);
    const others = (set?.runs ?? []).filter((other) => identityOf(other) !== identityOf(run));
    replaced += (set?.runs.length ?? 0) - others.length;
    const warning = `ChampSim's machine${name === assumed.name ? '' : ` "${name}"`} was not given, and is taken to be the hierarchy ${assumed.name}.`;
    const machine = known?.hierarchy ?? set?.machine ?? { ...assumed.hierarchy, warnings: [warning] };
    if (!known && !set) notes.add(warning);
    sets.set(name, {
      name,
      machine: known ? { ...machine, warnings: undefined } : machine,
      runs: [...others, run],
    });
    return { machine: name, run };
  });
  if (replaced > 0) notes.add(`This replaced ${counted(replaced, 'earlier result')}.`);

  const filled = { ...target, champSim: [...sets.values()] };
  const { experiment, changes } = isOwn
    ? repeating(project, filled, outputs, options.machine)
    : { experiment: filled, changes: [] };
  return {
    changes: [...changes, { kind: 'put', list: 'experiments', item: experiment }],
    experiment,
    runs,
    notes: [...notes],
  };
}

function identityOf({ policy, cores }: ChampSimRun): string {
  return JSON.stringify([policy, cores.map(({ trace }) => trace)]);
}

function speedsOf({ cores }: ChampSimRun): number[][] {
  return cores.map(({ instructions, cycles }) => [instructions, cycles]);
}

function ownExperiment(project: Project): Experiment {
  const made = project.experiments.find(({ id, champSim }) => id.startsWith(OWN.id) && champSim);
  return made ?? ITEM_SCHEMAS.experiments.parse(identities(project, 'experiments')(OWN.name));
}

function namedMachine({ hierarchies }: Project, wanted: string | undefined): Machine | undefined {
  const found = hierarchies.find(({ id, name }) =>
    [id, name.toLowerCase()].includes(wanted?.toLowerCase() ?? ''),
  );
  return found && { name: found.name, hierarchy: found.machine };
}

function usualMachine(project: Project, { hierarchies }: Experiment): Machine {
  const { id, hierarchy } = presetById(USUAL_PRESET);
  return namedMachine(project, hierarchies[0]) ?? { name: id, hierarchy };
}

/** Adds to an experiment as much of its imported runs as the project has the traces and policies for. */
function repeating(
  project: Project,
  experiment: Experiment,
  outputs: readonly Output[],
  given?: Machine,
): { experiment: Experiment; changes: Change[] } {
  const changes: Change[] = [];
  const runs = experiment.champSim!.flatMap((set) => set.runs);
  const traces = tracesByName(project);
  const newWorkload = identities(project, 'mixes');
  const mixes = [...project.mixes];
  const workloads = runs.flatMap(({ cores }) => {
    const seats = cores.flatMap(({ trace }) => traces.get(trace) ?? []);
    const ids = seats.map(({ id }) => id);
    if (seats.length < cores.length) return [];
    if (seats.length === 1)
      return (
        project.simPointGroups.find(({ slices }) => slices.some(({ trace }) => trace === ids[0]))?.id ?? ids
      );
    let mix = mixes.find((each) => isDeepStrictEqual(each.cores, ids) && !each.sharedAddressSpace);
    if (!mix) {
      mixes.push((mix = { ...newWorkload(mixName(seats.map(({ name }) => name))), cores: ids }));
      changes.push({ kind: 'put', list: 'mixes', item: mix });
    }
    return mix.id;
  });

  const named = namedMachine(project, experiment.champSim![0].name);
  const machine =
    given ?? (experiment.hierarchies.length > 0 ? undefined : (named ?? usualMachine(project, experiment)));
  let hierarchy =
    machine && project.hierarchies.find(({ name }) => name.toLowerCase() === machine.name.toLowerCase());
  if (machine && !hierarchy) {
    hierarchy = { ...identities(project, 'hierarchies')(machine.name), machine: machine.hierarchy };
    changes.push({ kind: 'put', list: 'hierarchies', item: hierarchy });
  }

  const set = project.policySets.find(({ id }) => id === experiment.policySets[0]) ?? {
    ...identities(project, 'policySets')(OWN.name),
    policies: [],
  };
  const choices = [...new Set(runs.map(({ policy }) => policy))].flatMap((policy) =>
    choiceOf(project, policy),
  );
  const added = choices.filter((choice) => !set.policies.some((other) => other.id === choice.id));
  if (added.length > 0)
    changes.push({
      kind: 'put',
      list: 'policySets',
      item: { ...set, policies: [...set.policies, ...added] },
    });

  const windows = new Set(
    outputs.map(({ run, instructions }) => JSON.stringify({ warmup: run.warmup, instructions })),
  );
  const union = (old: readonly string[], more: readonly string[]): string[] => [
    ...new Set([...old, ...more]),
  ];
  return {
    changes,
    experiment: {
      ...experiment,
      workloads: union(experiment.workloads, workloads),
      hierarchies: union(experiment.hierarchies, hierarchy ? [hierarchy.id] : []),
      policySets: union(experiment.policySets, added.length > 0 ? [set.id] : []),
      window:
        windows.size === 1 && experiment.window.instructions === undefined
          ? JSON.parse([...windows][0])
          : experiment.window,
    },
  };
}

/** None for a label that is no policy of the project's. */
function choiceOf(project: Project, label: string): PolicyChoice[] {
  const catalogue = [...project.ownPolicies.map(({ id }) => ({ id, parameters: {} })), ...catalogueEntries()];
  const entry = catalogue.find(({ id }) => id === label.split(':')[0]);
  if (!entry) return [];
  if (!label.includes(':')) return [{ id: entry.id }];
  return parsePolicyList(label, catalogue).slice(0, 1);
}
