import type { Citation } from '../catalogue.ts';
import { counted } from '../counted.ts';
import { fieldsText } from '../hierarchy/hierarchy.ts';
import { formatBytes } from '../quantity.ts';
import { someOf } from '../some-of.ts';
import { MEANS, MEASURES, type Measure } from './measures.ts';
import type { HeadlineRow } from './report.ts';
import { MAIN, type ProgramFit, type Study } from './schema.ts';

const LONG_NAME = 30;

export function workloadsDiffer({ workloads }: Study): string {
  return (
    `The workloads differ. The paper ran ${workloads}, on another simulator. ` +
    'A gap here neither confirms nor refutes it.'
  );
}

export function shortCitation({ authors, year }: Citation): string {
  const surnames = authors.map((name) => name.split(' ').at(-1));
  return `${surnames.length > 2 ? `${surnames[0]} et al.` : surnames.join(' and ')}, ${year}`;
}

export function machineText({ cores, machine: { processor, gpu, llc } }: Study): string {
  const cache = `${formatBytes(llc.size, ' ')} ${llc.ways}-way`;
  return processor === 'gpu'
    ? `GPU of ${counted(gpu.units, 'unit')}, ${cache} L2`
    : `${counted(cores, 'core')}, ${cache} ${llc.inclusion} LLC`;
}

/** Such as `prefetching (l1d.prefetcher=stream)`. */
export function variantTexts({ variants }: Study): string[] {
  return Object.entries(variants).map(([name, fields]) => `${name} (${fieldsText(fields)})`);
}

/** A headline in words, for the terminal and the workbench alike. */
export function headlineText(
  row: HeadlineRow,
  { cores, policies }: Study,
): Record<'subject' | 'measure' | 'mean' | 'published' | 'measured' | 'interval' | 'workloads', string> {
  const { label, alone = label }: Measure = MEASURES[row.measure];
  const percent = (value: number, digits?: number): string =>
    value
      .toLocaleString('en', {
        minimumFractionDigits: digits,
        maximumFractionDigits: digits ?? 2,
        signDisplay: row.over === null || row.shareOf ? 'auto' : 'exceptZero',
      })
      .replace('-', '−') + '%';
  const { measured, on = MAIN, overOn = on } = row;
  // The study's list of policies has the parameters of a long name.
  const brief = (name: string): string => {
    const [id] = name.split(':');
    return name.length > LONG_NAME && policies.filter((policy) => policy.id === id).length === 1 ? id : name;
  };
  const named = (policy: string, variant: string): string =>
    variant === MAIN ? brief(policy) : `${brief(policy)} (${variant})`;
  const over = row.over === null ? '' : ` over ${named(row.over, overOn)}`;
  return {
    subject: named(row.policy, on) + over,
    measure: (cores === 1 ? alone : label) + (row.shareOf ? `, of ${brief(row.shareOf)}’s gain` : ''),
    mean: MEANS[row.mean] + (row.meanAssumed ? '*' : ''),
    published: row.publishedPercent === null ? 'not stated' : percent(row.publishedPercent),
    measured: measured ? percent(measured.percent, 1) : '–',
    interval: measured?.interval
      ? `${percent(measured.interval.low, 1)} to ${percent(measured.interval.high, 1)}`
      : '',
    workloads: measured ? String(measured.workloads) : '',
  };
}

export const MEAN_ASSUMED = '* The paper does not say which mean it takes.';

/** Each reason once, with the names that it is about. */
export function fitNotices(fits: readonly ProgramFit[]): string[] {
  const reasons = fits.flatMap(({ name, refusal, omissions }) => [
    ...(refusal ? [{ name, lead: 'Left out', why: refusal }] : []),
    ...omissions.map((why) => ({ name, lead: 'A policy is left out on', why })),
  ]);
  return [...Map.groupBy(reasons, ({ lead, why }) => lead + why).values()].map(
    (group) => `${group[0].lead} ${someOf(group.map(({ name }) => name))}: ${group[0].why}.`,
  );
}
