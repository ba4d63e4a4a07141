import { isPolicyPath } from '../../shared/own-policy.ts';
import { parsePolicyList, type PolicyChoice } from '../../shared/policy-choice.ts';
import type { PolicyVersion } from '../own-policies/version.ts';
import { catalogueEntries } from '../policies/catalogue.ts';

/** By path, as the user wrote it. */
export type PolicyFiles = ReadonlyMap<string, PolicyVersion>;

/** Loads the files that lists such as `lru,./mine.ts:bits=3` name. */
export async function ownPoliciesIn(lists: readonly string[]): Promise<PolicyFiles> {
  const heads = lists.flatMap((list) => list.split(',')).map((item) => item.split(/:(?![\\/])/)[0].trim());
  const paths = heads.filter(isPolicyPath);
  return paths.length > 0 ? (await import('../own-policies/load.ts')).loadNamedFiles(paths) : new Map();
}

/** As `parsePolicyList`, with each file under its policy's id. */
export function choicesIn(list: string, files: PolicyFiles): PolicyChoice[] {
  const byPath = [...files].map(([id, { declaration }]) => ({ id, parameters: declaration!.parameters }));
  return parsePolicyList(list, [...byPath, ...catalogueEntries()]).map((choice) => ({
    ...choice,
    id: files.get(choice.id)?.id ?? choice.id,
  }));
}
