import { existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../shared/input-error.ts';
import { isCpp } from '../../shared/own-policy.ts';
import { isCppFile, isCppHeader, isScriptFile, pathOfFile, splitFiles } from '../../shared/policy-files.ts';
import { writeAtomically } from '../files/atomic-file.ts';
import { isInside } from '../projects/location.ts';
import { filesOfPolicy } from './file.ts';
import { policyPath } from './project.ts';
import { normalText, type PolicySource } from './version.ts';

/**
 * Writes those of a source's files that differ from what the policy has on the disk. A file that the policy does not
 * have now is only ever made, and only inside the project.
 */
export function writePolicy(folder: string, { id, file, source }: PolicySource, isMissing: boolean): void {
  const present = new Map(
    (isMissing ? [] : filesOfPolicy(policyPath(folder, { id, path: file }))).map(({ path, text }) => [
      path,
      text,
    ]),
  );
  const files = isCpp({ file }) ? splitFiles(source) : [{ name: '', text: source }];
  const ended = (text?: string): string | undefined =>
    files.length > 1 ? text?.replace(/(?<!\n)$/, '\n') : text;
  const changed = files.flatMap(({ name, text }) => {
    const shown = pathOfFile(file, files[0].name, name);
    const path = policyPath(folder, { id, path: shown });
    const known = present.get(path);
    if (known !== undefined) return ended(normalText(known)) === text ? [] : { path, text };
    // A past version may include a header that is still there.
    if (
      isCppHeader(path) &&
      statSync(path, { throwIfNoEntry: false })?.isFile() &&
      ended(normalText(readFileSync(path, 'utf8'))) === text
    )
      return [];
    if (
      !existsSync(path) &&
      isInside(folder, path) &&
      [isScriptFile, isCppFile, isCppHeader].some((is) => is(path))
    )
      return { path, text };
    throw new InputError('policy-read-only', `${shown} cannot be written from here.`, { file: shown });
  });
  for (const { path, text } of changed) {
    const hasReturns = existsSync(path) && readFileSync(path).includes('\r\n');
    mkdirSync(dirname(path), { recursive: true });
    writeAtomically(path, hasReturns ? text.replaceAll('\n', '\r\n') : text);
  }
}
