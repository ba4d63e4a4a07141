import { InputError } from './input-error.ts';
import { formatBytes, parseBytes } from './quantity.ts';

const NONE = 'none';

export function parseStoreLimit(text: string): number | null {
  if (text.trim().toLowerCase() === NONE) return null;
  const bytes = parseBytes(text);
  // Whoever types 50 does not mean bytes, and would lose the whole store.
  if (bytes > 0 && !/[a-z]\s*$/i.test(text))
    throw new InputError('invalid-value', `"${text}" needs a unit, such as ${text.trim()}GiB`, { text });
  return bytes;
}

export function formatStoreLimit(limitBytes: number | null): string {
  return limitBytes === null ? NONE : formatBytes(limitBytes, ' ');
}
