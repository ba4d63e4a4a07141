import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../shared/input-error.ts';
import { catalogueEntry } from '../../shared/policy-choice.ts';
import { resourcePath } from '../installation.ts';
import { catalogueEntries } from '../policies/catalogue.ts';
import { errorCode, explainFileError } from '../files/file-errors.ts';
import { copyOfBuiltIn } from './copy.ts';
import { trust } from './trust.ts';
import { policySource } from './version.ts';

/** Throws an InputError unless a new policy can have this id, beside the built-in ones and `others`. */
export function checkNewId(id: string, others: readonly { id: string }[] = []): void {
  if (!/^[a-z][a-z0-9_-]{0,59}$/.test(id) || /^(all|con|prn|aux|nul|com\d|lpt\d)$/.test(id)) {
    throw new InputError(
      'invalid-name',
      `"${id}" cannot name a policy. Use lower-case letters, digits and hyphens, such as my-rrip.`,
      { name: id },
    );
  }
  if ([...catalogueEntries(), ...others].some((other) => other.id === id))
    throw new InputError('name-taken', `another policy is named ${id} already`, { name: id });
}

/** Writes the template, or a copy of the built-in policy `from`. It never replaces a file. */
export async function createPolicyFile(path: string, id: string, from?: string): Promise<void> {
  const text =
    from === undefined
      ? readFileSync(resourcePath('policy-template.ts'), 'utf8').replace("'Mine'", `'${id}'`)
      : await copyOfBuiltIn(catalogueEntry(from, catalogueEntries()), id);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag: 'wx' });
  } catch (error) {
    if (errorCode(error) === 'EEXIST')
      throw new InputError('file-exists', `${path} exists already, and has been left as it is`, { path });
    throw explainFileError(error, `Cannot write ${path}`);
  }
  trust(policySource(id, path, text));
}
