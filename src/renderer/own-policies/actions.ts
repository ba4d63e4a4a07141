import type { PastVersion } from '../../shared/api/own-policies.ts';
import { shortHash, versionId } from '../../shared/own-policy.ts';
import { droppingChoices, findOwnPolicy, naming } from '../../shared/project/own-policies.ts';
import { plotting } from '../../shared/project/plotting.ts';
import type { Experiment, PolicySet } from '../../shared/project/schema.ts';
import { dialogs } from '../design/dialogs.svelte.ts';
import { host } from '../host/index.ts';
import { catalogue } from '../state/catalogue.svelte.ts';
import { addItem, offerUndo, updateItem } from '../state/items.ts';
import { navigation } from '../state/navigation.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { whenText } from '../words.ts';
import NewPolicyDialog from './NewPolicyDialog.svelte';

/** `from` is the built-in policy to offer a copy of. */
export async function newOwnPolicy(from?: string, policySet?: string): Promise<void> {
  await dialogs.show<void, { from?: string; policySet?: string }>(NewPolicyDialog, { from, policySet });
}

/** Into its first policy set, or a new one. */
export function addToExperiment(experiment: Experiment, id: string): Promise<void> {
  const set = session.project.policySets.find((set) => set.id === experiment.policySets[0]);
  if (set) return updateItem('policySets', set.id, `Add ${id}`, { policies: [...set.policies, { id }] });
  const policySets = [addItem('policySets', id, { policies: [{ id }] })];
  return updateItem('experiments', experiment.id, `Add ${id}`, { policySets });
}

export function renameOwnPolicy(id: string): Promise<void> {
  return dialogs.prompt({
    title: 'Rename own policy',
    label: 'Name',
    value: id,
    hint: 'Sets, experiments and figures follow. Its results and its file stay.',
    action: 'Rename',
    onaccept: async (to) => {
      if (to !== id) await session.inTurn(() => host.call('ownPolicies.rename', { id, to }));
      await catalogue.loadPolicies();
      navigation.go('own-policies', to);
    },
  });
}

/** Takes it and its named versions out of every set and experiment too. Its file and its results stay. */
export async function removeOwnPolicy(id: string, file: string): Promise<void> {
  const { project } = session;
  const ids = [id, ...(findOwnPolicy(project, id).versions ?? []).map(({ name }) => versionId(id, name))];
  await session.edit('Remove own policy', [
    { kind: 'remove', list: 'ownPolicies', id },
    ...droppingChoices(project, ids),
  ]);
  offerUndo(`Removed ${id} from the project. ${file} has been kept.`);
}

export function nameOfVersion(id: string, hash: string): string | undefined {
  const policy = session.project.ownPolicies.find((other) => other.id === id);
  return policy?.versions?.find((version) => version.hash === hash)?.name;
}

export function versionLabel(id: string, { hash, firstRunAt }: PastVersion): string {
  return `${nameOfVersion(id, hash) ?? shortHash(hash)} · ${whenText(firstRunAt)}`;
}

/** An empty name takes its name away, and so takes it out of every set. */
export function nameVersion(id: string, hash: string, name: string): Promise<void> | undefined {
  const { project } = session;
  const old = nameOfVersion(id, hash);
  if (name) return session.edit('Name version', naming(project, id, hash, name));
  if (old === undefined) return undefined;
  const versions = findOwnPolicy(project, id).versions?.filter((version) => version.hash !== hash);
  return session.edit('Remove version’s name', [
    { kind: 'update', list: 'ownPolicies', id, fields: { versions } },
    ...droppingChoices(project, [versionId(id, old)]),
  ]);
}

/** One that has no name is named by its hash. */
export function plotVersion(
  id: string,
  { hash, parameters }: PastVersion,
  sets: PolicySet[],
  isOn: boolean,
): Promise<void> {
  const { project } = session;
  const name = nameOfVersion(id, hash) ?? shortHash(hash);
  const changes = isOn
    ? [...naming(project, id, hash, name), ...plotting(sets, id, name, parameters)]
    : droppingChoices({ ...project, policySets: sets, experiments: [] }, [versionId(id, name)]);
  return session.edit(isOn ? 'Plot version' : 'Stop plotting version', changes);
}

/** Where the source of an own policy, or of a named version, is shown. */
export function placeOfPolicy(id: string): { item: string; view?: string } {
  for (const policy of session.project.ownPolicies) {
    const version = policy.versions?.find(({ name }) => versionId(policy.id, name) === id);
    if (version) return { item: policy.id, view: version.hash };
  }
  return { item: id };
}
