import type { CatalogueEntry, PolicyFit } from '../../shared/catalogue.ts';
import { forCores, type Hierarchy } from '../../shared/hierarchy/hierarchy.ts';
import { OWN_FAMILY } from '../../shared/own-policy.ts';
import {
  catalogueEntry,
  expandPolicy,
  type PolicyChoice,
  type PolicyPoint,
} from '../../shared/policy-choice.ts';
import type { SettingValues } from '../../shared/sweep.ts';
import { storageOf } from '../../sim/metrics/storage.ts';
import { CATALOGUE, FAMILIES } from '../../sim/policies/catalogue.ts';
import { geometryOf } from '../../sim/policies/geometry.ts';
import { defaultValues } from '../../sim/policies/parameters.ts';
import type { PolicyDefinition } from '../../sim/policies/policy.ts';
import { whyUnsuitable, type Workload } from '../../sim/policies/suitability.ts';
import type { PolicyVersion } from '../own-policies/version.ts';

/** A policy with one value for each parameter that is set. */
interface ChosenPolicy {
  readonly id: string;
  readonly parameters?: SettingValues;
  readonly own?: PolicyVersion;
}

export interface Candidate extends PolicyPoint {
  readonly own?: PolicyVersion;
}

const ANY_WORKLOAD: Workload = { traits: [], sharedAddressSpace: false };

/** Every own policy's revision. A change to a part that moves results raises some built-in policy's, and so this. */
const PARTS_REVISION = CATALOGUE.reduce((sum, { revision = 1 }) => sum + revision - 1, 1);

/** An own policy keeps its id even if a later release gives it to a built-in one. */
export function catalogueEntries(ownPolicies: readonly PolicyVersion[] = []): CatalogueEntry[] {
  const builtIn = builtInEntries().filter(({ id }) => !ownPolicies.some((own) => own.id === id));
  return [...ownPolicies.map(ownEntry), ...builtIn];
}

function builtInEntries(): CatalogueEntry[] {
  return Object.entries(FAMILIES).flatMap(([family, policies]) =>
    policies.map((policy) => ({
      id: policy.id,
      title: policy.title,
      family,
      summary: policy.summary,
      citation: policy.citation,
      provenance: policy.provenance,
      revision: policy.revision ?? 1,
      parameters: policy.parameters ?? {},
      needs: policy.needs ?? {},
      randomised: policy.randomised ?? false,
      notes: policy.notes ?? [],
    })),
  );
}

export function policyDefinition(id: string): PolicyDefinition {
  return catalogueEntry(id, CATALOGUE);
}

/** As `expandPolicy`, with each point of an own policy carrying its version. */
export function expandChoice(choice: PolicyChoice, ownPolicies: readonly PolicyVersion[] = []): Candidate[] {
  const catalogue = catalogueEntries(ownPolicies);
  const { id } = catalogueEntry(choice.id, catalogue);
  const own = ownPolicies.find((version) => version.id === id);
  if (!own) return expandPolicy(choice, catalogue);
  // Its parameters cannot be checked, and its runs will fail with the reason.
  if (!own.declaration) return [{ id, parameters: {}, name: id, own }];
  return expandPolicy(choice, catalogue).map((point) => ({ ...point, own }));
}

/** What a run's key and its suitability need. An own policy's `refuse` is code, so it is asked when it runs. */
export function declarationOf({
  id,
  own,
}: ChosenPolicy): Pick<PolicyDefinition, 'parameters' | 'needs' | 'randomised' | 'revision' | 'refuse'> {
  return own ? ownEntry(own) : policyDefinition(id);
}

/** As words that follow the policy's id. Without a `workload`, any trace is taken to suit. */
export function whyPolicyUnsuitable(
  policy: ChosenPolicy,
  hierarchy: Hierarchy,
  cores: number,
  workload = ANY_WORKLOAD,
): string | undefined {
  const declared = declarationOf(policy);
  const parameters = { ...defaultValues(declared.parameters), ...policy.parameters };
  return whyUnsuitable(declared, parameters, geometryOf(forCores(hierarchy, cores), cores), workload);
}

/** Whether a built-in policy can run on a machine, and its storage there. */
export function policyFit(
  policy: ChosenPolicy,
  hierarchy: Hierarchy,
  cores: number,
  workload?: Workload,
): PolicyFit {
  return fitOf(policyDefinition(policy.id), policy.parameters, hierarchy, cores, workload);
}

export function fitOf(
  definition: PolicyDefinition,
  chosen: SettingValues | undefined,
  hierarchy: Hierarchy,
  cores: number,
  workload = ANY_WORKLOAD,
): PolicyFit {
  const parameters = { ...defaultValues(definition.parameters), ...chosen };
  const geometry = geometryOf(forCores(hierarchy, cores), cores);
  const unsuitable = whyUnsuitable(definition, parameters, geometry, workload);
  return unsuitable ? { unsuitable } : storageOf(definition, geometry, parameters);
}

function ownEntry(own: PolicyVersion): CatalogueEntry {
  const { id, declaration } = own;
  const unknown = { summary: '', parameters: {}, needs: {}, randomised: false, notes: [] };
  return {
    id,
    family: OWN_FAMILY,
    revision: PARTS_REVISION,
    ...(declaration ?? unknown),
    title: titleOf(own),
  };
}

/** A new policy's title is its id, and then follows a new one. A named version's title ends in its name. */
function titleOf({ id, declaration, storedAs = id, isPast }: PolicyVersion): string {
  if (!declaration || declaration.title === storedAs) return id;
  return isPast && id.includes('@') ? `${declaration.title} ${id.split('@').at(-1)}` : declaration.title;
}
