import { errorData, withRemedy, type ErrorData, type Remedies } from '../shared/input-error.ts';

const REMEDIES: Remedies = {
  'address-not-decimal': () => 'For hexadecimal, use “Read as…”.',
  'archive-has-several-traces': ({ members }) => `Choose one with “Read as…”: ${members}.`,
  'result-not-reproduced': () => 'Run it again from the command line, with "waybench run --no-cache".',
  'trace-cut-short': () => 'Fetch it again, or use that part.',
};

/** An error's message, and what a user of the workbench can do about it. */
export function worded(error: ErrorData): string {
  return withRemedy(error, REMEDIES);
}

/** As `worded`, for whatever was thrown. */
export function errorText(thrown: unknown): string {
  return worded(errorData(thrown));
}
