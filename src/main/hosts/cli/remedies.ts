import { withRemedy, type ErrorData, type Facts, type Remedies } from '../../../shared/input-error.ts';

const listedBy = (command: string) => (facts: Facts) =>
  facts.isUnlisted ? `"waybench ${command}" lists them.` : undefined;

const sayColumns = ({ columns }: Facts): string | undefined =>
  columns ? `Say what its columns are, perhaps with --columns ${columns}.` : undefined;
const sayReading = (facts: Facts): string =>
  `${sayColumns(facts) ?? 'Say what its columns are, with --columns.'} Or insist, with --trace-format ${(facts.formats as string[]).join(' or ')}.`;

const REMEDIES: Remedies = {
  'mix-member-missing': () => 'Put the list beside its traces, or give their folder too.',
  'not-a-trace': sayColumns,
  'trace-ambiguous': sayReading,
  'trace-is-mix-list': () => 'Run it with --mixes.',
  'trace-level-unknown': () => 'Say which it is, with --below-private or --no-below-private.',
  'trace-unconvincing': sayReading,
  'weights-unpaired': () => 'Add --simpoints to pair them.',
  'address-not-decimal': () => 'For hexadecimal, use --address-radix 16.',
  'archive-has-several-traces': ({ members }) => `Choose one with --member: ${members}.`,
  'champsim-policy-unknown': () => 'Give it with --policy.',
  'champsim-trace-missing': ({ folder }) => (folder ? undefined : "Give the traces' folder with --traces."),
  'cores-decided-by-threads': () => 'Leave out --cores.',
  'disk-too-small': ({ folder }) =>
    `Make room (see "waybench store"), set WAYBENCH_HOME to a folder on another disk than ${folder}, or start anyway with --ignore-disk.`,
  'recording-all-skipped': () => 'Lower --skip.',
  'recording-exists': () => 'Give another name with --out.',
  'result-not-reproduced': () => 'Run it again with "waybench run --no-cache".',
  'trace-cut-short': () => 'Fetch it again, or use that part with --allow-truncated.',
  'unknown-field': listedBy('hierarchies --fields'),
  'unknown-policy': listedBy('policies'),
  'unknown-snapshot': listedBy('snapshots PROJECT'),
  'unknown-study': listedBy('study'),
};

/** An error's message, and what a user of the command line can do about it. */
export function worded(error: ErrorData): string {
  return withRemedy(error, REMEDIES);
}
