import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PACKAGE_FOLDER } from '../installation.ts';

/** An installation has no src/ and no parser of types, so the build makes the copies: see scripts/policy-copies. */
export const BUILT_COPIES = join(PACKAGE_FOLDER, 'dist', 'lib', 'policy-copies.json');

/** A copy's text, on either side of its title. */
export type PolicyCopy = readonly [before: string, after: string];

/** A built-in policy's real source, as one file that can be the start of a user's own. */
export async function copyOfBuiltIn({ id }: { id: string }, title: string): Promise<string> {
  const copies: Record<string, PolicyCopy> = JSON.parse(await readFile(BUILT_COPIES, 'utf8'));
  return copies[id].join(`'${title.replace(/['\\]/g, '\\$&')}'`);
}
