import type { Figure } from '../figures/figure.ts';
import { InputError } from '../input-error.ts';
import { policyOf, versionId } from '../own-policy.ts';
import type { Change } from './changes.ts';
import { changedLoneRuns, referencePolicies } from './dependants.ts';
import { firstFree } from './names.ts';
import type { OwnPolicy, Project } from './schema.ts';

/** The id under which a policy's results and sources are stored. It stays when the policy is renamed. */
export function storedId({ id, storedAs = id }: Pick<OwnPolicy, 'id' | 'storedAs'>): string {
  return storedAs;
}

export function findOwnPolicy({ ownPolicies }: Project, id: string): OwnPolicy {
  const policy = ownPolicies.find((other) => other.id === id);
  if (policy) return policy;
  throw new InputError('no-such-item', `the project has no own policy "${id}"`, { list: 'ownPolicies', id });
}

/** A renamed policy may still keep its results under this id, and the new one must not take them for its own. */
export function newOwnPolicy({ ownPolicies }: Project, id: string, path: string): OwnPolicy {
  const free = firstFree(id, '-', (stored) => ownPolicies.some((other) => storedId(other) === stored));
  return { id, path, ...(free !== id && { storedAs: free }) };
}

/** `applyChanges` makes all that names the policy follow. */
export function renaming(project: Project, id: string, to: string): Change[] {
  const policy = findOwnPolicy(project, id);
  const item = { ...policy, id: to, storedAs: storedId(policy) === to ? undefined : storedId(policy) };
  return [
    { kind: 'remove', list: 'ownPolicies', id },
    { kind: 'put', list: 'ownPolicies', item, index: project.ownPolicies.indexOf(policy) },
  ];
}

/** Gives a version a name, in place of any that it had. */
export function naming(project: Project, id: string, hash: string, name: string): Change[] {
  const { versions = [] } = findOwnPolicy(project, id);
  const others = versions.filter((version) => version.hash !== hash);
  return [{ kind: 'update', list: 'ownPolicies', id, fields: { versions: [...others, { name, hash }] } }];
}

/** Takes policies out of every set. An experiment whose baseline or solo policy was among them goes back to the default. */
export function droppingChoices({ policySets, experiments }: Project, ids: readonly string[]): Change[] {
  const isDropped = (text = ''): boolean => ids.includes(policyOf(text));
  return [
    ...policySets.map(({ id, policies }): Change => {
      const fields = { policies: policies.filter((choice) => !ids.includes(choice.id)) };
      return { kind: 'update', list: 'policySets', id, fields };
    }),
    ...experiments
      .filter((experiment) => referencePolicies(experiment).some(isDropped))
      .map((experiment): Change => {
        const fields = {
          ...(isDropped(experiment.baseline) && { baseline: null }),
          ...changedLoneRuns(experiment, (runs) =>
            isDropped(runs.policy) ? { hierarchy: runs.hierarchy } : runs,
          ),
        };
        return { kind: 'update', list: 'experiments', id: experiment.id, fields };
      }),
  ];
}

/** Sets, experiments and figures know a policy by its id, so they follow those that have a new one since `before`. */
export function withPolicyRenamesFollowed(before: Project, project: Project): Project {
  const renames = policyRenames(before, project);
  if (renames.size === 0) return project;
  const rename = (text: string): string => {
    const id = policyOf(text);
    return text.replace(id, () => renames.get(id) ?? id);
  };
  return {
    ...project,
    policySets: project.policySets.map((set) => ({
      ...set,
      policies: set.policies.map((choice) => ({ ...choice, id: rename(choice.id) })),
    })),
    // What is left of a removed policy's style must not pass to the one that takes its id.
    policyStyles: project.policyStyles
      .filter(({ id }) => rename(id) !== id || ![...renames.values()].includes(policyOf(id)))
      .map((style) => ({ ...style, id: rename(style.id) })),
    experiments: project.experiments.map((experiment) => ({
      ...experiment,
      baseline: rename(experiment.baseline),
      ...(experiment.champSim && {
        champSim: experiment.champSim.map((set) => ({
          ...set,
          runs: set.runs.map((run) => ({ ...run, policy: rename(run.policy) })),
        })),
      }),
      ...changedLoneRuns(experiment, (runs) => ({ ...runs, policy: runs.policy && rename(runs.policy) })),
    })),
    figures: project.figures.map((figure) => renamed(figure, rename)),
  };
}

/** The new id of each own policy and named version that has one, by its old. */
export function policyRenames(before: Project, after: Project): Map<string, string> {
  const [old, now] = [before, after].map(idsByIdentity);
  return new Map([...old].flatMap(([key, id]) => ((now.get(key) ?? id) === id ? [] : [[id, now.get(key)!]])));
}

function idsByIdentity({ ownPolicies }: Project): Map<string, string> {
  return new Map(
    ownPolicies.flatMap((policy): [string, string][] => [
      [storedId(policy), policy.id],
      ...(policy.versions ?? []).map(({ name, hash }): [string, string] => [
        `${storedId(policy)} ${hash}`,
        versionId(policy.id, name),
      ]),
    ]),
  );
}

function renamed(figure: Figure, rename: (text: string) => string): Figure {
  const { baseline, filters, sort, panels, labels } = figure;
  // A policy that has no title of its own is shown by its id, as in "mine (bits=3)".
  const shown = (label: string): string => label.replace(/^[^ ,]+/, rename);
  return {
    ...figure,
    baseline: baseline && { ...baseline, policy: rename(baseline.policy) },
    filters: {
      ...filters,
      policies: filters.policies?.map(rename),
      rule: filters.rule?.replace(/(?<=\(\s*)[^\s)]+/g, rename),
    },
    sort: sort && {
      ...sort,
      policy: sort.policy && rename(sort.policy),
      policies: sort.policies?.map(rename),
    },
    labels: Object.fromEntries(Object.entries(labels).map(([name, label]) => [shown(name), label])),
    panels: panels.map((panel) => {
      if (panel.kind === 'heat-map') return { ...panel, series: panel.series && shown(panel.series) };
      if (panel.kind !== 'explanation') return panel;
      return {
        ...panel,
        policy: panel.policy && rename(panel.policy),
        versus: panel.versus && rename(panel.versus),
      };
    }),
  };
}
