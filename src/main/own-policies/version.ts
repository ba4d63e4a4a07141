import { hash } from 'node:crypto';
import type { Declaration } from '../../shared/own-policy.ts';

/** One state of an own policy's file. */
export interface PolicySource {
  readonly id: string;
  /** What messages call the file. */
  readonly file: string;
  /** Without a byte-order mark, and with line feeds alone, so that a checkout on any system gives the same hash. */
  readonly source: string;
  readonly hash: string;
}

/** An own policy as a request carries it. The main thread knows it only as this data. */
export interface PolicyVersion extends PolicySource {
  /** With an `obstacle` it may be an earlier version's, or missing. */
  readonly declaration?: Declaration;
  /** Why it must not run: it is not trusted, or does not load. Its stored results are still found. */
  readonly obstacle?: string;
  /** The file cannot be read, and the source is the latest that the database has. */
  readonly isMissing?: boolean;
  /** The id in its results' keys and in its history, if that is not `id`. */
  readonly storedAs?: string;
  /** It is a past version, from the database, and no other version's results stand in for its own. */
  readonly isPast?: boolean;
}

/** A version that has results, as the database keeps it. */
export interface StoredVersion extends Omit<PolicySource, 'file'> {
  readonly declaration: Declaration;
  /** In milliseconds since 1970. */
  readonly firstRunAt: number;
}

export function normalText(text: string): string {
  return text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
}

export function policySource(id: string, file: string, text: string): PolicySource {
  const source = normalText(text);
  return { id, file, source, hash: hash('sha256', source) };
}
