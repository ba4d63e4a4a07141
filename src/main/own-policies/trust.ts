import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { homeFolder } from '../home.ts';
import type { PolicySource } from './version.ts';

/**
 * Trust is in the code itself, by its hash, and is kept in the user's data folder. So a project cannot vouch for
 * itself, and neither a pull nor another project unpacked in the same place inherits any.
 */
const trustFolder = (): string => join(homeFolder(), 'trusted-policies');

const unsaved = new Set<string>();

export function isTrusted({ hash }: Pick<PolicySource, 'hash'>): boolean {
  return unsaved.has(hash) || existsSync(join(trustFolder(), hash));
}

export function trust({ hash }: PolicySource): void {
  try {
    mkdirSync(trustFolder(), { recursive: true });
    writeFileSync(join(trustFolder(), hash), '');
  } catch {
    // The data folder is full or read-only. The user is asked again next time.
    unsaved.add(hash);
  }
}
