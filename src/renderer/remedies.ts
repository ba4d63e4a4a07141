import { errorData, withRemedy, type ErrorData, type Remedies } from '../shared/input-error.ts';

const SAY_COLUMNS = 'Say what its columns are with “Read as…”.';

const REMEDIES: Remedies = {
  'mix-member-missing': () => 'Add the traces first, or together with the list.',
  'not-a-trace': ({ columns }) => (columns ? SAY_COLUMNS : undefined),
  'trace-ambiguous': () => SAY_COLUMNS,
  'trace-level-unknown': () => 'Say which it is with “Read as…”.',
  'trace-unconvincing': () => SAY_COLUMNS,
  'weights-unpaired': () => 'Choose the simpoints file too.',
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
