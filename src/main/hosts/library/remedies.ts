import {
  InputError,
  isInputError,
  withRemedy,
  type ErrorData,
  type Facts,
  type Remedies,
} from '../../../shared/input-error.ts';

const sayColumns = ({ columns }: Facts): string | undefined =>
  columns ? `Say what its columns are, perhaps with columns: '${columns}'.` : undefined;
const sayReading = (facts: Facts): string =>
  `${sayColumns(facts) ?? 'Say what its columns are, with the option columns.'} Or insist, with traceFormat: '${(facts.formats as string[]).join("' or '")}'.`;

const REMEDIES: Remedies = {
  'mix-member-missing': () => 'Give its file or folder in traces.',
  'trace-is-mix-list': () => 'Pass it as mixes.',
  'weights-unpaired': () => 'Pass simpoints to pair them.',
  'not-a-trace': sayColumns,
  'trace-ambiguous': sayReading,
  'trace-level-unknown': () => 'Say which it is, with belowPrivate: true or false.',
  'trace-unconvincing': sayReading,
  'address-not-decimal': () => 'For hexadecimal, pass addressRadix: 16.',
  'archive-has-several-traces': ({ members }) => `Choose one with the option member: ${members}.`,
  'disk-too-small': () => 'Make room, set WAYBENCH_HOME to another disk, or pass ignoreDisk: true.',
  'trace-cut-short': () => 'Fetch it again, or use that part with allowTruncated: true.',
  'unknown-field': ({ isUnlisted }) => (isUnlisted ? 'docs/hierarchies.md lists them.' : undefined),
  'unknown-policy': ({ isUnlisted }) => (isUnlisted ? 'listPolicies() lists them.' : undefined),
};

/** An error's message, and what a script's author can do about it. */
export function worded(error: ErrorData): string {
  return withRemedy(error, REMEDIES);
}

export function rethrow(error: unknown): never {
  throw isInputError(error) ? new InputError(error.code, worded(error), error.facts) : error;
}
