import type { Datum, Series } from '../../../shared/figures/chart.ts';
import { paletteStyle } from '../../../shared/figures/palette.ts';
import type { ExplainedRun } from '../run-subject.ts';

export type Identity = Pick<Series<never>, 'key' | 'label' | 'style'>;

/** One policy in a chart, and what is known of its run. */
export interface Side<Seen = ExplainedRun> {
  readonly identity: Identity;
  readonly seen: Seen;
}

/** What the sides have in common. */
export interface Setting {
  /** The workload's name, or its slice's. */
  readonly workload: string;
  /** What each core runs. */
  readonly programs: readonly string[];
  readonly sharedAddressSpace: boolean;
  readonly frequencyGhz: number;
  /** Those of a conventional cache of `llc.size`. */
  readonly llcLines: number;
}

/** The program's name, with the core's number where several cores run it. */
export function coreLabel({ programs }: Setting, core: number): string {
  const name = programs[core];
  return programs.indexOf(name) === programs.lastIndexOf(name) ? name : `${name} (core ${core})`;
}

/** Style 0 is grey, which is the baseline's. */
export function coreIdentity(setting: Setting, core: number): Identity {
  return { key: `core ${core}`, label: coreLabel(setting, core), style: paletteStyle(core + 1) };
}

/** In percent, or a gap where there is nothing to take a share of. */
export function shareOf(part: number, all: number): Datum | undefined {
  return all > 0 ? { value: percent(part, all) } : undefined;
}

export function percent(part: number, all: number): number {
  return all > 0 ? (100 * part) / all : 0;
}
