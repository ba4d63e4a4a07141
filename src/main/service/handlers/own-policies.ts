import { existsSync } from 'node:fs';
import type { Handlers } from '../../../shared/api/method.ts';
import type { ownPoliciesApi, OwnPolicyStatus, PastVersion } from '../../../shared/api/own-policies.ts';
import { InputError } from '../../../shared/input-error.ts';
import type { Change } from '../../../shared/project/changes.ts';
import { firstFree } from '../../../shared/project/names.ts';
import { findOwnPolicy, newOwnPolicy, renaming, storedId } from '../../../shared/project/own-policies.ts';
import { codeHash } from '../../own-policies/code-hash.ts';
import { checkNewId, createPolicyFile } from '../../own-policies/create.ts';
import { readPolicyFile } from '../../own-policies/file.ts';
import { historyOf } from '../../own-policies/history.ts';
import { pastPolicy, policyPath } from '../../own-policies/project.ts';
import { isTrusted, trust } from '../../own-policies/trust.ts';
import { policySource, type PolicyVersion } from '../../own-policies/version.ts';
import { writePolicy } from '../../own-policies/write.ts';
import { POLICIES_FOLDER } from '../../projects/location.ts';
import { listResults } from '../../projects/results.ts';
import { checkRequest } from '../../requests/check.ts';
import type { OpenProject } from '../open-project.ts';
import type { Workspace } from '../workspace.ts';

export function ownPoliciesHandlers(workspace: Workspace): Handlers<typeof ownPoliciesApi> {
  return {
    'ownPolicies.list': () => workspace.current?.policies.statuses() ?? [],
    'ownPolicies.create': ({ id, from, policySet }) => create(workspace.open, id, from, policySet),
    'ownPolicies.save': async ({ id, source, replaces, experiment }) => {
      const { open } = workspace;
      write(open, unchanged(open, findOwnPolicy(open.project, id).id, replaces), source);
      open.policies.foremost = experiment;
      open.refresh();
      open.policies.foremost = undefined;
      await open.policies.settled();
      return open.policies.status(id);
    },
    'ownPolicies.trust': async ({ id, hash }) => {
      const { open } = workspace;
      const status = unchanged(open, id, hash);
      if (status.state === 'untrusted') trust(status);
      open.refresh();
      await open.policies.settled();
    },
    'ownPolicies.rename': async ({ id, to }) => {
      const { open } = workspace;
      checkNewId(to, open.project.ownPolicies);
      open.document.edit('Rename own policy', (project) => renaming(project, id, to));
      await open.policies.settled();
    },
    'ownPolicies.history': ({ id }) => history(workspace.open, id),
    'ownPolicies.source': ({ id, hash }) => pastVersion(workspace.open, id, hash).source,
    'ownPolicies.results': ({ id, hash, experiment }) => {
      const { open } = workspace;
      const past = pastVersion(open, id, hash);
      const request = open.results.request(experiment);
      const ownPolicies = request.ownPolicies?.map((own) => (own.id === id ? past : own));
      return {
        experiment,
        ...listResults(checkRequest({ ...request, ownPolicies }), open.database),
        failures: [],
      };
    },
  };
}

async function create(open: OpenProject, id: string, from?: string, policySet?: string): Promise<void> {
  checkNewId(id, open.project.ownPolicies);
  // A renamed policy keeps its file.
  const pathOf = (stem: string): string => `${POLICIES_FOLDER}/${stem}.ts`;
  const stem = firstFree(id, '-', (free) =>
    open.project.ownPolicies.some(({ path }) => path === pathOf(free)),
  );
  const item = newOwnPolicy(open.project, id, pathOf(stem));
  const path = policyPath(open.folder, item);
  if (from !== undefined || !existsSync(path)) await createPolicyFile(path, id, from);
  open.document.edit('Add own policy', ({ policySets }) => [
    { kind: 'put', list: 'ownPolicies', item },
    ...policySets
      .filter((set) => set.id === policySet)
      .map((set): Change => ({
        kind: 'put',
        list: 'policySets',
        item: { ...set, policies: [...set.policies, { id }] },
      })),
  ]);
  await open.policies.settled();
}

/** The user's decision holds only for the source that they saw. */
function unchanged(open: OpenProject, id: string, hash: string): OwnPolicyStatus {
  open.refresh();
  const status = open.policies.status(id);
  if (status.hash !== hash)
    throw new InputError('file-changed', `${status.file} has just been changed by another program.`, {
      path: status.file,
    });
  return status;
}

function write({ folder }: OpenProject, { id, file, state }: OwnPolicyStatus, text: string): void {
  if (state === 'untrusted')
    throw new InputError('policy-untrusted', `Trust ${file} before you edit it here.`, { file });
  writePolicy(folder, policySource(id, file, text), state === 'missing');
  // What a missing file's results remember may be someone else's code.
  if (state !== 'missing') trust(readPolicyFile(id, policyPath(folder, { id, path: file })));
}

function pastVersion({ project, database }: OpenProject, id: string, hash: string): PolicyVersion {
  const version = pastPolicy(
    project.ownPolicies.find((policy) => policy.id === id) ?? { id, path: id },
    hash,
    database,
  );
  if (!version.isMissing) return version;
  throw new InputError('unknown-version', `the project's results have no such version of ${id}`, {
    policy: id,
  });
}

function history({ project, database, policies }: OpenProject, id: string): PastVersion[] {
  const policy = project.ownPolicies.find((other) => other.id === id);
  const file = policies.versions.find((version) => version.id === id);
  return historyOf(storedId(policy ?? { id }), database)
    .map((version) => ({
      hash: version.hash,
      firstRunAt: version.firstRunAt,
      isCurrent: file !== undefined && codeHash(version) === codeHash(file),
      isTrusted: isTrusted(version),
      parameters: Object.keys(version.declaration.parameters),
    }))
    .reverse();
}
