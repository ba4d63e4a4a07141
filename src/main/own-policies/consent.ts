import { loadTrusted } from './load.ts';
import { isTrusted, trust } from './trust.ts';
import type { PolicyVersion } from './version.ts';

/** Whether the user trusts these versions, which are new here. */
export type Consent = (strange: readonly PolicyVersion[]) => boolean | Promise<boolean>;

/** As `loadTrusted`, after asking about those that are not trusted yet. */
export async function readyPolicies(
  used: readonly PolicyVersion[],
  consent: Consent,
): Promise<PolicyVersion[]> {
  const versions = [...new Map(used.map((version) => [version.id, version])).values()];
  const strange = versions.filter((version) => !version.isMissing && !isTrusted(version));
  if (strange.length > 0 && (await consent(strange))) strange.forEach(trust);
  return loadTrusted(versions);
}
