import { resolve } from 'node:path';
import { createInterface } from 'node:readline/promises';
import type { Consent } from '../../own-policies/consent.ts';
import type { PolicyVersion } from '../../own-policies/version.ts';
import { printable } from './terminal.ts';

/** By --trust, or else by asking, where there is a terminal. */
export function consentIn(folder: string, { trust = false }: { readonly trust?: boolean }): Consent {
  return (strange) => trust || userAgrees(folder, strange);
}

async function userAgrees(folder: string, versions: readonly PolicyVersion[]): Promise<boolean> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return false;
  const place = ({ id, file, isPast }: PolicyVersion): string =>
    isPast
      ? `${id}, which "waybench own source ${id.replace('@', ' ')} --project ${folder}" prints`
      : resolve(folder, file);
  const files = versions.map((version) => `  ${printable(place(version))}\n`).join('');
  process.stderr.write(
    `This project has code that is new here, or has changed. It can do all that you can, so read it first:\n${files}`,
  );
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  try {
    return /^y(es)?$/i.test((await terminal.question('Trust it, and run it? [y/N] ').catch(() => '')).trim());
  } finally {
    terminal.close();
  }
}
