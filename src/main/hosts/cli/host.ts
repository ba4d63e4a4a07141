import type { Host } from '../../requests/request.ts';
import { ProgressBar } from './progress-bar.ts';
import { printNote, printWarning } from './terminal.ts';

/** A flag that repeats, or takes a list, has a name in the singular. */
const SINGULAR: Readonly<Record<string, string>> = { policies: 'policy', seeds: 'seed' };

export const TERMINAL: Host = {
  nameOf: (option) => `--${(SINGULAR[option] ?? option).replace(/[A-Z]/g, '-$&').toLowerCase()}`,
  note: printNote,
  warn: printWarning,
};

/** Builds a request, with a progress bar while its traces are read. */
export async function withHost<Result>(
  { quiet }: { readonly quiet?: boolean },
  build: (host: Host) => Promise<Result>,
): Promise<Result> {
  const bar = new ProgressBar(quiet);
  const afterBar = (print: Host['note']) => (text: string) => (bar.clear(), print(text));
  try {
    return await build({
      nameOf: TERMINAL.nameOf,
      note: afterBar(printNote),
      warn: afterBar(printWarning),
      onReading: (fraction, trace) => bar.show(fraction, `reading ${trace}`),
    });
  } finally {
    bar.clear();
  }
}
