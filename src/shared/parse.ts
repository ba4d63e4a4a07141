import type { z } from 'zod';
import { InputError } from './input-error.ts';

const MOST_SHOWN = 5;

/** Returns the checked value, or throws an InputError that gives the place and cause of the first few faults. */
export function parseWith<Schema extends z.ZodType>(schema: Schema, given: unknown): z.output<Schema> {
  const parsed = schema.safeParse(given);
  if (parsed.success) return parsed.data;
  throw faultsError(
    parsed.error.issues.map(({ path, message }) => {
      const place = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
      return place ? `${place.replace(/^\./, '')}: ${message}` : message;
    }),
  );
}

export function faultsError(faults: readonly string[]): InputError {
  const more = faults.length > MOST_SHOWN ? [`and ${faults.length - MOST_SHOWN} more`] : [];
  return new InputError('invalid-data', [...faults.slice(0, MOST_SHOWN), ...more].join('\n'), { faults });
}
