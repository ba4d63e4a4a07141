import { InputError } from '../input-error.ts';
import type { CacheEnergy, CoreResult, Energy, RunResult } from '../result.ts';
import type { Metric, Part } from './metrics.ts';

type Amount = (result: RunResult) => number | null;

const MIB = 2 ** 20;

/** A metric that is the sum of its parts. It takes the arithmetic mean, the only one whose parts still add up. */
function stack(id: string, label: string, unit: string, parts: [label: string, of: Amount][]): Metric {
  const amounts = (result: RunResult): (number | null)[] => parts.map(([, of]) => of(result));
  return {
    ...{ id, label, unit, group: 'Stacked', mean: 'arithmetic', range: [0, Infinity] },
    of: (result) =>
      amounts(result).reduce((sum, part) => (sum === null || part === null ? null : sum + part), 0),
    parts: () => parts.map(([label, of]) => ({ label, of })),
  };
}

function perKiloInstruction(count: (llc: CoreResult['llc']) => number): Amount {
  return ({ cores }) => {
    const total = (of: (core: CoreResult) => number): number =>
      cores.reduce((sum, core) => sum + of(core), 0);
    const counted = total(({ llc }) => count(llc));
    return Number.isNaN(counted) ? null : (1000 * counted) / total(({ instructions }) => instructions);
  };
}

/** `bypasses` also counts write-backs and prefetches. An older result knows its demand share only if it has none. */
const bypassedMisses = (llc: CoreResult['llc']): number =>
  llc.bypassedMisses ?? (llc.bypasses === 0 ? 0 : NaN);

export function millijoules(nanojoules: (energy: Energy) => number | undefined): Amount {
  return ({ energy }) => {
    const amount = energy ? nanojoules(energy) : undefined;
    return amount === undefined ? null : amount / 1e6;
  };
}

export const energyCaveats = ({ energy }: RunResult): readonly string[] => energy?.caveats ?? [];

function energyStack(id: string, label: string, parts: [label: string, of: Amount][]): Metric {
  return { ...stack(id, label, 'mJ', parts), better: 'lower', caveats: energyCaveats };
}

function cacheParts(
  cache: 'llc' | 'l1',
  names: Partial<Record<Exclude<keyof CacheEnergy, 'events'>, string>>,
): [string, Amount][] {
  return Object.entries(names).map(([part, label]) => [
    label,
    millijoules((energy) => energy[cache]?.[part as keyof typeof names]),
  ]);
}

const DYNAMIC = { tagNj: 'Tags', dataNj: 'Data', predictorNj: 'Predictor' };
const DRAM_PART: [string, Amount] = ['DRAM', millijoules(({ dramNj }) => dramNj)];

/** The metrics that bars show in parts. */
export const STACKS: readonly Metric[] = [
  stack('traffic', 'DRAM traffic', 'MiB', [
    ['Reads', ({ dram }) => dram.readBytes / MIB],
    ['Writes', ({ dram }) => dram.writeBytes / MIB],
  ]),
  stack('accesses', 'LLC accesses', 'PKI', [
    ['Hits', perKiloInstruction(({ hits }) => hits)],
    ['Misses', perKiloInstruction((llc) => llc.misses - bypassedMisses(llc))],
    ['Bypasses', perKiloInstruction(bypassedMisses)],
  ]),
  stack('missKinds', 'LLC misses by kind', 'MPKI', [
    ['Demand', perKiloInstruction(({ misses }) => misses)],
    ['Page walks', perKiloInstruction(({ walkMisses }) => walkMisses)],
    ['Prefetches', perKiloInstruction(({ prefetchMisses }) => prefetchMisses ?? NaN)],
  ]),
  energyStack('energy', 'LLC and DRAM energy', [
    ...cacheParts('llc', { ...DYNAMIC, leakageNj: 'Leakage' }),
    DRAM_PART,
  ]),
  energyStack('dynamicEnergy', 'LLC and DRAM dynamic energy', [...cacheParts('llc', DYNAMIC), DRAM_PART]),
  energyStack('l1EnergyParts', 'L1 energy by part', cacheParts('l1', { ...DYNAMIC, leakageNj: 'Leakage' })),
];

const COUNTERS = 'counters:';

/** `bimodalWins` as "Bimodal wins", and `core0` as "Core 0". */
export function counterWords(name: string): string {
  const spaced = name.replace(/(?<=[a-z])([A-Z](?![A-Z])|\d+)/g, (start) => ` ${start.toLowerCase()}`);
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

const stemOf = (counter: string): string => counter.split('.')[0];

/** What can be stacked: `ways` stands for `ways.core0`, `ways.core1` and so on. */
export function counterStems(results: readonly RunResult[]): string[] {
  return [...new Set(results.flatMap(({ counters }) => Object.keys(counters).map(stemOf)))];
}

export function countersId(names: readonly string[]): string {
  return COUNTERS + names.join('+');
}

/** The counters or stems in a metric's id, such as `counters:near+distant`. Undefined for any other metric. */
export function countersIn(id: string): string[] | undefined {
  return id.startsWith(COUNTERS) ? id.slice(COUNTERS.length).split('+') : undefined;
}

/** Some of a policy's own counters, as they stood at the end of the run. */
export function counterStack(names: readonly string[]): Metric {
  if (names.includes(''))
    throw new InputError(
      'invalid-value',
      `name the counters to stack, as in ${countersId(['near', 'distant'])}`,
    );
  const isChosen = (counter: string): boolean => names.includes(counter) || names.includes(stemOf(counter));
  const chosen = ({ counters }: RunResult): [string, number][] =>
    Object.entries(counters).filter(([name]) => isChosen(name));
  const part = (name: string): Part => ({
    label: counterWords(names.length === 1 ? name.slice(name.indexOf('.') + 1) : name.replaceAll('.', ' ')),
    of: ({ counters }) => (Object.hasOwn(counters, name) ? counters[name] : 0),
  });
  return {
    ...stack(countersId(names), names.length === 1 ? counterWords(names[0]) : 'Counters', '', []),
    of(result) {
      const values = chosen(result).map(([, value]) => value);
      return values.length > 0 && values.every((value) => value >= 0) ? values.reduce((a, b) => a + b) : null;
    },
    parts: (results) => [...new Set(results.flatMap(chosen).map(([name]) => name))].map(part),
  };
}
