import { mkdirSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { explainFileError } from './file-errors.ts';

/** The names in a folder that are not hidden, with `gcc-9` before `gcc-10`. */
export async function visibleNames(folder: string): Promise<string[]> {
  try {
    const names = (await readdir(folder)).filter((name) => !name.startsWith('.'));
    return names.sort(new Intl.Collator('en', { numeric: true }).compare);
  } catch (error) {
    throw explainFileError(error, `Cannot read ${folder}`);
  }
}

export function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw explainFileError(error, `Cannot create the folder ${folder}`);
  }
}
