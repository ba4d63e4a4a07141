import type { CatalogueEntry } from './catalogue.ts';
import { InputError } from './input-error.ts';
import { isCppFile, isScriptFile } from './policy-files.ts';

export const OWN_FAMILY = 'Own policies';
export const MAX_SOURCE_LENGTH = 2 ** 20;

/** What a policy's file says of itself, as data. */
export type Declaration = Omit<CatalogueEntry, 'id' | 'family' | 'revision'>;

/** Whether the user means a file or a module's folder by a policy's name. A sweep has slashes too, as in `2/4`. */
export function isPolicyPath(text: string): boolean {
  const isFolder = /^(\.\.?$|(\.\.?|[a-z]:)?[\\/]|(?!(true|false)\/)[a-z_][^=]*[\\/])/i.test(text);
  return isScriptFile(text) || isCppFile(text) || isFolder;
}

/** A policy is TypeScript, or else C++ in a file or a folder. */
export function isCpp({ file }: { readonly file: string }): boolean {
  return !isScriptFile(file);
}

/** The id in a policy's text, such as `pdp:bits=3`. */
export function policyOf(text: string): string {
  return text.split(':')[0].trim();
}

/** A named version is a policy of its own in sets and plots, such as `mine@v1`. */
export function versionId(policy: string, name: string): string {
  return `${policy}@${name}`;
}

/** The start of a source's hash, by which people tell versions apart. */
export function shortHash(hash: string): string {
  return hash.slice(0, 8);
}

/** Such as `mine.ts:12: cause`, which terminals and editors turn into a link. */
export function faultText(file: string, line: number | undefined, cause: string): string {
  return `${file}${line === undefined ? '' : `:${line}`}: ${cause}`;
}

/** Takes `faultText` apart. Undefined for a message that is not about the file. */
export function faultIn(file: string, message: string): { line?: number; cause: string } | undefined {
  const match = message.startsWith(file) && /^(?::(\d+))?: (.*)$/s.exec(message.slice(file.length));
  return match ? { line: match[1] ? Number(match[1]) : undefined, cause: match[2] } : undefined;
}

/** An error at a line of a policy's file, or in the file as a whole. */
export function policyError(code: string, file: string, line: number | undefined, cause: string): InputError {
  return new InputError(code, faultText(file, line, cause), { file, line, cause });
}
