import {
  InputError,
  isInputError,
  withRemedy,
  type ErrorData,
  type Remedies,
} from '../../../shared/input-error.ts';

const REMEDIES: Remedies = {
  'address-not-decimal': () => 'For hexadecimal, pass addressRadix: 16.',
  'archive-has-several-traces': ({ members }) => `Choose one with the option member: ${members}.`,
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
